import { concatBytes } from "../../base/bytes.js";
import type { EntryContent } from "./entry.js";

/** A web stream that takes a chunk only when its reader asks for one. */
export function streamOfChunks(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await iterator.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await iterator.return?.()),
    },
    { highWaterMark: 0 },
  );
}

/** All the chunks in one array. */
export async function joinChunks(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return concatBytes(parts);
}

/** The three ways to read an entry, from the first. */
export function entryContent(chunks: () => AsyncIterable<Uint8Array>): EntryContent {
  return { chunks, stream: () => streamOfChunks(chunks()), bytes: async () => joinChunks(chunks()) };
}
