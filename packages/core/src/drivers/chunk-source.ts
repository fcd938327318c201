import { type BinaryInput, textToBytes, toBytes } from "../bytes/convert.js";
import { LzmaError } from "../errors.js";
import { describeValue } from "../text.js";

/** Chunks that arrive one after another: an array, a generator, a Node stream or a web stream. */
export type ChunkSource<Chunk> = Iterable<Chunk> | AsyncIterable<Chunk>;

export function checkSource<Chunk>(source: ChunkSource<Chunk>): ChunkSource<Chunk> {
  if (ArrayBuffer.isView(source)) {
    throw new LzmaError("USAGE", "Expected an iterable of chunks, got one chunk; wrap it in an array");
  }
  if (Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source)) return source;
  throw new LzmaError("USAGE", `Expected an iterable of chunks, got ${describeValue(source)}`);
}

export async function* binaryChunks(source: ChunkSource<BinaryInput>): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of source) yield toBytes(chunk);
}

function endsInsideCharacter(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/** Strings become UTF-8, and a surrogate pair that is split between two of them stays one character. */
export async function* textChunks(source: ChunkSource<BinaryInput | string>): AsyncGenerator<Uint8Array, void> {
  let held = "";
  for await (const chunk of source) {
    if (typeof chunk === "string") {
      const text = held + chunk;
      held = endsInsideCharacter(text) ? text.slice(-1) : "";
      yield textToBytes(text.slice(0, text.length - held.length));
    } else {
      if (held) yield textToBytes(held);
      held = "";
      yield toBytes(chunk);
    }
  }
  if (held) yield textToBytes(held);
}
