/*
 * zip.js offers its decoders only for the entries of an archive. So it is shown one, whose only entry is the method's input.
 */
import {
  type ByteReader,
  chunksOfStream,
  damagedData,
  encodeName,
  streamOfChunks,
  throughLibrary,
} from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import {
  ERR_ENCRYPTED,
  ERR_INVALID_AUTHENTICATION_CODE,
  ERR_INVALID_PASSWORD,
  type FileEntry,
  Reader,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-native.js";
import { headersAround, type LoneEntry } from "./lone-entry.js";

/** All that a piece expands to is held at once, and Deflate64 can expand 20,000 times. */
const PIECE_SIZE = 4 << 10;
const CIPHER_PIECE_SIZE = 256 << 10;
/** Strong encryption shows the size of its output only at the end. zip.js reads to the end of the stream whatever is stated. */
const UNKNOWN_SIZE = 2 ** 48;

class LoneEntryReader extends Reader<unknown> {
  readonly #headers: [offset: number, bytes: Uint8Array][];
  readonly #data: AsyncIterable<Uint8Array>;

  constructor(entry: LoneEntry, data: AsyncIterable<Uint8Array>) {
    super(undefined);
    const [before, after] = headersAround(entry);
    this.size = before.length + entry.packedSize + after.length;
    this.#headers = [
      [0, before],
      [this.size - after.length, after],
    ];
    this.#data = data;
  }

  /** Only headers are read this way. A search for them may run over the data, and finds null bytes there. */
  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.min(length, this.size - offset));
    for (const [at, header] of this.#headers) {
      const part = header.subarray(Math.max(0, offset - at), Math.max(0, offset + bytes.length - at));
      if (part.length > 0) bytes.set(part, Math.max(0, at - offset));
    }
    return bytes;
  }

  override createReadable(): ReadableStream<Uint8Array> {
    return streamOfChunks(this.#data);
  }
}

async function* pieces(chunks: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) for (let at = 0; at < chunk.length; at += size) yield chunk.slice(at, at + size);
}

async function* decode(
  entry: LoneEntry,
  data: AsyncIterable<Uint8Array>,
  password: string | undefined,
): AsyncGenerator<Uint8Array, void> {
  const reader = new LoneEntryReader(entry, pieces(data, password === undefined ? PIECE_SIZE : CIPHER_PIECE_SIZE));
  const [only] = await new ZipReader(reader, { useWebWorkers: false }).getEntries();
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const rawPassword = password === undefined ? undefined : encodeName(password);
  const work = (only as FileEntry).getData(writable, { rawPassword, checkCrc32: false });
  // A failure before the first write would leave the reader waiting.
  work.catch((error) => writable.abort(error)).catch(() => {});
  yield* chunksOfStream(() => readable);
  await work;
}

function explain(name: string, cause: Error): LzmaError {
  if ([ERR_INVALID_PASSWORD, ERR_ENCRYPTED].includes(cause.message))
    return new LzmaError("PASSWORD", "The password is wrong", { cause });
  if (cause.message !== ERR_INVALID_AUTHENTICATION_CODE) return damagedData(name, cause.message);
  return new LzmaError("CHECK", "The encrypted data is damaged: its authentication code does not match", { cause });
}

/** Decrypts or inflates all of `input`, as zip.js does an entry with these headers. */
export function decodeEntry(
  name: string,
  entry: Omit<LoneEntry, "packedSize">,
  input: ByteReader,
  password: string | undefined,
): AsyncIterable<Uint8Array> {
  const whole = { ...entry, packedSize: input.left === Infinity ? UNKNOWN_SIZE : input.left };
  return throughLibrary(
    input.chunksTo(Infinity),
    (data) => decode(whole, data, password),
    (error) => explain(name, error),
  );
}
