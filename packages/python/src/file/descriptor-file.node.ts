import { closeSync, fstatSync, readSync, writeSync } from "node:fs";
import { type FileObject, SEEK_CUR, SEEK_END } from "./file-object.js";

const SCAN_SIZE = 1 << 20;

/** A descriptor as a file object. Node has no `lseek`, so from the first seek on the position is kept here. */
export class DescriptorFile implements FileObject {
  readonly #fd: number;
  /** Null while reads and writes go by the descriptor's own position. */
  #position: number | null;

  /** `isAtStart` says that the descriptor was just opened for reading. */
  constructor(fd: number, isAtStart: boolean) {
    this.#fd = fd;
    this.#position = isAtStart && this.seekable() ? 0 : null;
  }

  read(size: number): Uint8Array {
    const bytes = new Uint8Array(size);
    const count = readSync(this.#fd, bytes, 0, size, this.#position);
    if (this.#position !== null) this.#position += count;
    return bytes.subarray(0, count);
  }

  write(data: Uint8Array): void {
    for (let done = 0; done < data.length; ) done += writeSync(this.#fd, data.subarray(done));
  }

  seek(offset: number, whence: number): number {
    if (whence === SEEK_END) this.#position = fstatSync(this.#fd).size + offset;
    else if (whence === SEEK_CUR) this.#position = (this.#position ?? this.#findPosition()) + offset;
    else this.#position = offset;
    return this.#position;
  }

  seekable(): boolean {
    return fstatSync(this.#fd).isFile();
  }

  fileno(): number {
    return this.#fd;
  }

  close(): void {
    closeSync(this.#fd);
  }

  /** The only way to learn it is to count what is left. */
  #findPosition(): number {
    const scratch = new Uint8Array(SCAN_SIZE);
    let position = fstatSync(this.#fd).size;
    for (let count = -1; count !== 0; position -= count) count = readSync(this.#fd, scratch, 0, SCAN_SIZE, null);
    return position;
  }
}
