import { type BinaryInput, isBinary, isBlob, toBytes } from "../../base/bytes.js";
import { LzmaError } from "../../base/errors.js";
import { hasMethod } from "../../base/fields.js";
import { describeValue } from "../../base/text.js";
import type { Source, SyncSource } from "../../contract/source.js";
import { defaultRegistry, type RegistryOption } from "../../registry/default.js";
import type { Services } from "../../registry/services.js";

/** A source in any of the forms that the API takes. */
export type SourceInput = BinaryInput | Blob | Source;

function isPath(input: unknown): input is string | URL {
  return typeof input === "string" || (input instanceof URL && input.protocol === "file:");
}

function sourceOf(input: SourceInput | string | URL, open: ((path: string | URL) => Source) | undefined): Source {
  if (open && isPath(input)) return open(input);
  if (isBinary(input)) {
    const bytes = toBytes(input);
    return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
  }
  if (isBlob(input)) {
    return { size: input.size, read: (offset, length) => input.slice(offset, offset + length).arrayBuffer() };
  }
  const { size } = Object(input);
  if (hasMethod(input, "read") && Number.isSafeInteger(size) && size >= 0) return input as Source;

  let got = describeValue(input);
  if (hasMethod(input, "then")) got = "a promise: await it first";
  else if (typeof input === "string" || input instanceof URL) got += ": open it with fileSource() or httpSource()";
  throw new LzmaError("USAGE", `Expected bytes, a Blob or { size, read(offset, length) }, got ${got}`);
}

/** A copy of what a source answered, since it may use the same buffer for its next answer. */
function checkedAnswer(answer: unknown, offset: number, length: number): Uint8Array {
  if (!isBinary(answer)) {
    const got = hasMethod(answer, "then") ? "a promise, in a synchronous call" : describeValue(answer);
    throw new LzmaError("USAGE", `The source's read() must return bytes, got ${got}`);
  }
  if (answer.byteLength === length) return toBytes(answer).slice();
  const reason = `The source gave ${answer.byteLength} bytes for a read of ${length}`;
  throw new LzmaError(answer.byteLength < length ? "TRUNCATED" : "USAGE", reason, { offset });
}

/** The options need not have been checked yet. */
function filesOf(options: RegistryOption | undefined): Services["files"] | undefined {
  return (hasMethod(options?.registry, "findService") ? options?.registry : defaultRegistry)?.findService("files");
}

/** For plug-ins: a user's input as a source whose reads are exact, or fail. A path needs the service `"files"`. */
export function toSource(input: SourceInput | string | URL, options?: RegistryOption): Source<Promise<Uint8Array>> {
  const source = sourceOf(input, filesOf(options)?.open);
  return {
    size: source.size,
    read: async (offset, length, signal) => checkedAnswer(await source.read(offset, length, signal), offset, length),
    close: () => source.close?.(),
  };
}

/** As {@link toSource}, for synchronous calls. */
export function toSyncSource(
  input: BinaryInput | SyncSource | string | URL,
  options?: RegistryOption,
): Source<Uint8Array> {
  if (isBlob(input)) throw new LzmaError("USAGE", "A Blob cannot be read in a synchronous call");
  const source = sourceOf(input, filesOf(options)?.openSync);
  return {
    size: source.size,
    read: (offset, length, signal) => checkedAnswer(source.read(offset, length, signal), offset, length),
    close: () => source.close?.(),
  };
}
