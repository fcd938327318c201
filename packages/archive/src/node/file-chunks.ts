import { open } from "node:fs/promises";

const READ_SIZE = 1 << 20;

/** The content of a file, which is open only while it is read. Each read runs while the chunk before it is used. */
export async function* fileChunks(path: string, expectedSize = Infinity): AsyncGenerator<Uint8Array, void> {
  const file = await open(path);
  const read = async (position: number): Promise<Uint8Array> => {
    // One byte more than is expected shows whether the file has grown.
    const size = position > expectedSize ? READ_SIZE : Math.min(READ_SIZE, expectedSize - position + 1);
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(size), 0, size, null);
    return buffer.subarray(0, bytesRead);
  };
  let isReading = false;
  try {
    for (let position = 0, chunk = await read(0); chunk.length > 0; ) {
      position += chunk.length;
      const next = read(position);
      next.catch(() => {});
      isReading = true;
      yield chunk;
      chunk = await next;
      isReading = false;
    }
  } finally {
    // Closing waits for the read in flight, which a silent pipe never answers.
    const closing = file.close().catch(() => {});
    if (!isReading) await closing;
  }
}
