import { formatSize, LzmaError } from "@xzkit/core";

/** A stated size is believed once this share of it has come. */
const PROOF = 1 / 8;

function allocate(size: number): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    throw new LzmaError("MEMLIMIT", `The runtime refused an array of ${formatSize(size)}; use a stream`, { cause });
  }
}

/** Joins chunks that come to `size` bytes or fail. Memory follows the data, and most of it is not held twice. */
export async function collect(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Uint8Array> {
  const waiting: Uint8Array[] = [];
  let whole: Uint8Array | undefined;
  let received = 0;
  let filled = 0;
  for await (const chunk of chunks) {
    waiting.push(chunk);
    received += chunk.length;
    if (received < size * PROOF) continue;
    whole ??= allocate(size);
    // Two for each one that comes, so that the backlog is gone in good time and no step is long.
    for (const part of waiting.splice(0, received < size ? 2 : waiting.length)) {
      whole.set(part, filled);
      filled += part.length;
    }
  }
  return whole ?? allocate(0);
}
