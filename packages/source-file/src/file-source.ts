import type { PathLike, Stats } from "node:fs";
import { LzmaError, type Services, type Source } from "@xzkit/core";
import { builtin } from "./builtin.js";

type Bytes = Uint8Array<ArrayBuffer>;

/** A file that is open for reading at any offset. */
export interface FileSource<Result = Promise<Bytes>> extends Source<Result> {
  /** Closes the file, unless it was given as a descriptor. A second call does nothing. */
  close(): void;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
}

/** A descriptor that stays open while a read is under way, since its number could pass to another file. */
class Descriptor {
  readonly #fd: number;
  readonly #isOwned: boolean;
  #isClosed = false;
  #pendingReads = 0;

  constructor(fd: number, isOwned: boolean) {
    this.#fd = fd;
    this.#isOwned = isOwned;
  }

  asSource<Result>(read: (offset: number, length: number) => Result): FileSource<Result> {
    const close = (): void => this.#close();
    try {
      return { size: sizeOf(builtin("node:fs").fstatSync(this.#fd)), read, close, [Symbol.dispose]: close };
    } catch (error) {
      close();
      throw error;
    }
  }

  async read(offset: number, length: number): Promise<Bytes> {
    const bytes = this.#bufferFor(length);
    this.#pendingReads++;
    try {
      for (let done = 0; done < length; ) {
        const count = await new Promise<number>((resolve, reject) => {
          builtin("node:fs").read(this.#fd, bytes, done, length - done, offset + done, (error, size) =>
            error ? reject(error) : resolve(size),
          );
        });
        done += progress(count, offset + done);
      }
      return bytes;
    } finally {
      this.#pendingReads--;
      this.#releaseIfIdle();
    }
  }

  readSync(offset: number, length: number): Bytes {
    const bytes = this.#bufferFor(length);
    for (let done = 0; done < length; ) {
      done += progress(builtin("node:fs").readSync(this.#fd, bytes, done, length - done, offset + done), offset + done);
    }
    return bytes;
  }

  #bufferFor(length: number): Bytes {
    if (this.#isClosed) throw new LzmaError("USAGE", "The file source is closed");
    return new Uint8Array(length);
  }

  #close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#releaseIfIdle();
  }

  #releaseIfIdle(): void {
    if (this.#isClosed && this.#isOwned && this.#pendingReads === 0) builtin("node:fs").closeSync(this.#fd);
  }
}

function progress(count: number, offset: number): number {
  if (count > 0) return count;
  throw new LzmaError("TRUNCATED", "The file ends within the range to read", { offset });
}

function sizeOf(stats: Stats): number {
  if (stats.isFile()) return stats.size;
  const kind = stats.isDirectory() ? "a directory" : "a pipe or a device";
  throw new LzmaError("USAGE", `Random access needs a regular file, and this is ${kind}`);
}

/** Without `O_NONBLOCK`, opening a named pipe would wait for a writer before it could be refused. */
function openFlags(): number {
  const { O_RDONLY, O_NONBLOCK = 0 } = builtin("node:fs").constants;
  return O_RDONLY | O_NONBLOCK;
}

/** Opens a file, by path or descriptor, as a source for `openXz`. A descriptor keeps its position, and stays open. */
export async function fileSource(file: PathLike | number): Promise<FileSource> {
  const fd = await new Promise<number>((resolve, reject) => {
    if (typeof file === "number") resolve(file);
    else builtin("node:fs").open(file, openFlags(), (error, opened) => (error ? reject(error) : resolve(opened)));
  });
  const descriptor = new Descriptor(fd, fd !== file);
  return descriptor.asSource((offset, length) => descriptor.read(offset, length));
}

/** As {@link fileSource}, for `openXzSync`. */
export function fileSourceSync(file: PathLike | number): FileSource<Bytes> {
  const fd = typeof file === "number" ? file : builtin("node:fs").openSync(file, openFlags());
  const descriptor = new Descriptor(fd, fd !== file);
  return descriptor.asSource((offset, length) => descriptor.readSync(offset, length));
}

/** The service `"files"`, with which the calls that take a source take a path too. */
export const fileService: Services["files"] = {
  open(path) {
    const descriptor = new Descriptor(builtin("node:fs").openSync(path, openFlags()), true);
    return descriptor.asSource((offset, length) => descriptor.read(offset, length));
  },
  openSync: fileSourceSync,
};
