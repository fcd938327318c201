import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, quoted } from "@xzkit/core/archive";

/** Bytes that are made as they are asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

/** An entry's content, which fails unless it has the size that the limits were checked against. */
export async function* exactChunks({ name, size }: ArchiveEntry, chunks: AsyncIterable<Uint8Array>): Chunks {
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > size) throw new LzmaError("CORRUPT", `The entry ${quoted(name)} is longer than its ${size} bytes`);
    yield chunk;
  }
  if (length < size) {
    throw new LzmaError("TRUNCATED", `The entry ${quoted(name)} ends after ${length} of ${size} bytes`);
  }
}

/** Chunks with a buffer each, so that a user who keeps or transfers one holds no other entry's bytes. */
export async function* owned(chunks: AsyncIterable<Uint8Array>): Chunks {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}
