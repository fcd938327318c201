import { type BinaryInput, concatBytes, isBlob, textToBytes, toBytes } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { describeValue } from "../base/text.js";

/** Chunks that arrive one after another: an array, a generator, a Node stream or a web stream. */
export type ChunkSource<Chunk> = Iterable<Chunk> | AsyncIterable<Chunk>;

const BLOB_SLICE_SIZE = 1 << 20;

export function checkSource<Chunk>(source: ChunkSource<Chunk> | Blob): ChunkSource<Chunk | Blob> {
  if (isBlob(source)) return [source];
  if (ArrayBuffer.isView(source)) {
    throw new LzmaError("USAGE", "Expected an iterable of chunks, got one chunk; wrap it in an array");
  }
  if (Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source)) return source;
  throw new LzmaError("USAGE", `Expected an iterable of chunks, got ${describeValue(source)}`);
}

async function* slicesOf(blob: Blob): AsyncGenerator<ArrayBuffer, void> {
  for (let at = 0; at < blob.size; at += BLOB_SLICE_SIZE) yield blob.slice(at, at + BLOB_SLICE_SIZE).arrayBuffer();
}

export async function* binaryChunks(source: ChunkSource<BinaryInput | Blob>): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of source) {
    if (isBlob(chunk)) yield* binaryChunks(slicesOf(chunk));
    else yield toBytes(chunk);
  }
}

function endsInsideCharacter(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/** Turns chunks into bytes. Strings become UTF-8, and a surrogate pair that two of them share stays one character. */
export class ChunkEncoder {
  #held = "";

  encode(chunk: BinaryInput | string): Uint8Array {
    if (typeof chunk !== "string") return this.#held ? concatBytes([this.end(), toBytes(chunk)]) : toBytes(chunk);
    const text = this.#held + chunk;
    this.#held = endsInsideCharacter(text) ? text.slice(-1) : "";
    return textToBytes(text.slice(0, text.length - this.#held.length));
  }

  /** The bytes for half a pair that nothing completed. */
  end(): Uint8Array {
    const held = this.#held;
    this.#held = "";
    return textToBytes(held);
  }
}

export async function* textChunks(source: ChunkSource<BinaryInput | Blob | string>): AsyncGenerator<Uint8Array, void> {
  const encoder = new ChunkEncoder();
  for await (const chunk of source) {
    if (isBlob(chunk)) for await (const slice of slicesOf(chunk)) yield encoder.encode(slice);
    else yield encoder.encode(chunk);
  }
  const rest = encoder.end();
  if (rest.length > 0) yield rest;
}
