import { type BinaryInput, isBinary, toBytes } from "../../base/bytes.js";
import { LzmaError } from "../../base/errors.js";
import { hasMethod } from "../../base/fields.js";
import { describeValue } from "../../base/text.js";
import type { Source, SyncSource } from "../../contract/source.js";

/** A source in any of the forms that the API takes. */
export type SourceInput = BinaryInput | Blob | Source;

function isBlob(input: unknown): input is Blob {
  return hasMethod(input, "slice") && hasMethod(input, "arrayBuffer");
}

function sourceOf(input: SourceInput): Source {
  if (isBinary(input)) {
    const bytes = toBytes(input);
    return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
  }
  if (isBlob(input)) {
    return { size: input.size, read: (offset, length) => input.slice(offset, offset + length).arrayBuffer() };
  }
  if (hasMethod(input, "read") && Number.isSafeInteger(input.size) && input.size >= 0) return input;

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

/** For plug-ins: a user's input as a source whose reads are exact, or fail. */
export function toSource(input: SourceInput): Source<Promise<Uint8Array>> {
  const source = sourceOf(input);
  return {
    size: source.size,
    read: async (offset, length, signal) => checkedAnswer(await source.read(offset, length, signal), offset, length),
    close: () => source.close?.(),
  };
}

/** As {@link toSource}, for synchronous calls. */
export function toSyncSource(input: BinaryInput | SyncSource): Source<Uint8Array> {
  if (isBlob(input)) throw new LzmaError("USAGE", "A Blob cannot be read in a synchronous call");
  const source = sourceOf(input);
  return {
    size: source.size,
    read: (offset, length, signal) => checkedAnswer(source.read(offset, length, signal), offset, length),
    close: () => source.close?.(),
  };
}
