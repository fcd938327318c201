/*
 * zip.js offers its cipher only for the entries of an archive. So it writes one, whose only entry is the method's output.
 */
import { chunksOfStream, encodeName, streamOfChunks, throughLibrary } from "@xzkit/archive";
import { concatBytes, LzmaError, NO_BYTES, viewOf } from "@xzkit/core";
import { ZipWriter } from "@zip.js/zip.js/lib/zip-core-native.js";
import { aesOverhead } from "../content.js";
import { isRecord, LOCAL_HEADER } from "../records.js";

/** AES-256. */
export const STRENGTH = 3;

async function* loneArchive(data: AsyncIterable<Uint8Array>, password: string): AsyncGenerator<Uint8Array, void> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const rawPassword = encodeName(password);
  const writer = new ZipWriter(writable, { useWebWorkers: false, level: 0, encryptionStrength: STRENGTH, rawPassword });
  let fail: (error: unknown) => void = () => {};
  const watched = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  writer
    .add("a", streamOfChunks(data), { dataDescriptor: true })
    .then(() => writer.close())
    .catch(fail);
  yield* chunksOfStream(() => readable.pipeThrough(watched));
}

async function* encrypt(input: AsyncIterable<Uint8Array>, password: string): AsyncGenerator<Uint8Array, void> {
  // What the output will come to, as far as is known. The headers that follow it come only after all the input.
  let size = aesOverhead(STRENGTH);
  async function* measured(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of input) {
      size += chunk.length;
      yield chunk.slice();
    }
  }
  let header = NO_BYTES;
  let dataAt = Infinity;
  let position = 0;
  for await (const chunk of loneArchive(measured(), password)) {
    if (dataAt === Infinity) {
      header = concatBytes([header, chunk]);
      const view = viewOf(header);
      if (isRecord(view, 0, LOCAL_HEADER))
        dataAt = LOCAL_HEADER.size + view.getUint16(26, true) + view.getUint16(28, true);
    }
    const data = chunk.subarray(Math.max(0, dataAt - position), Math.max(0, dataAt + size - position));
    position += chunk.length;
    if (data.length > 0) yield data;
  }
  // zip.js leaves an empty entry as it is.
  if (size === aesOverhead(STRENGTH)) throw new Error("there is no data to encrypt");
}

/** WinZip's AES: a random salt, a check of the password, the encrypted data, and its authentication code. */
export function encryptEntry(input: AsyncIterable<Uint8Array>, password: string): AsyncIterable<Uint8Array> {
  const explain = (cause: Error): LzmaError =>
    new LzmaError("UNSUPPORTED", `AES has failed: ${cause.message}`, { cause });
  return throughLibrary(input, (data) => encrypt(data, password), explain);
}
