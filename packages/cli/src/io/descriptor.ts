import { fstatSync, read, readSync, writeSync } from "node:fs";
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
  // A regular file never makes us wait for long, and a trip through Node's thread pool would leave the core idle.
  const isRegular = fstatSync(descriptor).isFile();
  for (;;) {
    const buffer = Buffer.allocUnsafe(READ_SIZE);
    const size = isRegular
      ? readSync(descriptor, buffer)
      : (await readInto(descriptor, buffer, 0, READ_SIZE, null)).bytesRead;
    if (size === 0) return;
    yield buffer.subarray(0, size);
  }
}

/** Writes at `position`, or else where the descriptor stands. */
export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}
