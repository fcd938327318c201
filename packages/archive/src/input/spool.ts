import { formatSize, LzmaError, type Source, toSource } from "@xzkit/core";
import { joinChunks } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";

/** Keeps a stream where it can be read at any offset, as a format with a directory needs. */
export type Spool = (
  chunks: AsyncIterable<Uint8Array>,
  maxSize: number | undefined,
) => Promise<Source<Promise<Uint8Array>>>;

const DEFAULT_MEMORY_LIMIT = 512 << 20;

/** Passes chunks on, and fails once they are more than a spool may hold. */
export async function* withinSpoolLimit(chunks: AsyncIterable<Uint8Array>, maxSize: number): Chunks {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxSize) {
      const fault = `The archive cannot be read as a stream, and is larger than the ${formatSize(maxSize)} that may be kept of one`;
      const reason = `${fault}; open it as a file or a Blob, or raise maxSpoolSize`;
      throw new LzmaError("OUTPUT_LIMIT", reason, { option: "maxSpoolSize", fault });
    }
    yield chunk;
  }
}

/** The spool of runtimes without a disk. */
export const spoolToMemory: Spool = async (chunks, maxSize = DEFAULT_MEMORY_LIMIT) =>
  toSource(await joinChunks(withinSpoolLimit(chunks, maxSize)));
