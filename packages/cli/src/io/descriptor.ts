import { fstatSync, read, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { promisify } from "node:util";

const READ_SIZE = 256 << 10;
const readInto = promisify(read);

/**
 * Whether a standard descriptor may be non-blocking, and so needs Node's stream. Any other is used directly: for a disk
 * device, Node's streams read nothing and drop what is written, without an error.
 */
export function needsStream(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket() || isatty(descriptor);
}

export async function* readChunks(descriptor: number): AsyncGenerator<Uint8Array> {
  for (;;) {
    const { buffer, bytesRead } = await readInto(descriptor, Buffer.allocUnsafe(READ_SIZE), 0, READ_SIZE, null);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

/** Writes at `position`, or else where the descriptor stands. */
export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}
