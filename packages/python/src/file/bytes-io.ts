import { type BinaryInput, NO_BYTES } from "@xzkit/core";
import { bytesArgument, integerArgument, limitArgument } from "../arguments.js";
import { ValueError } from "../errors.js";
import { type FileObject, SEEK_SET } from "./file-object.js";

/** A file object in memory, like Python's `io.BytesIO`. */
export class BytesIO implements FileObject {
  #buffer: Uint8Array<ArrayBuffer>;
  #size: number;
  #position = 0;

  /** Starts at the beginning of a copy of `initial`. */
  constructor(initial: BinaryInput = NO_BYTES) {
    this.#buffer = bytesArgument("initial", initial).slice();
    this.#size = this.#buffer.length;
  }

  /** Up to `size` bytes; all the rest if that is negative. */
  read(size: number | null = -1): Uint8Array<ArrayBuffer> {
    const end = Math.min(this.#size, this.#position + limitArgument("size", size));
    const bytes = this.#buffer.slice(this.#position, end);
    this.#position += bytes.length;
    return bytes;
  }

  /** Writes at the position, and returns how many bytes that was. */
  write(data: BinaryInput): number {
    const bytes = bytesArgument("data", data);
    // Even from beyond the end, writing nothing must not extend the content.
    if (bytes.length === 0) return 0;
    const end = this.#position + bytes.length;
    if (end > this.#buffer.length) {
      const grown = new Uint8Array(Math.max(end, 2 * this.#size));
      grown.set(this.#buffer);
      this.#buffer = grown;
    }
    this.#buffer.set(bytes, this.#position);
    this.#position = end;
    this.#size = Math.max(this.#size, end);
    return bytes.length;
  }

  /** Moves to `offset` from the start (0), the position (1) or the end (2), and returns the new position. */
  seek(offset: number, whence: number = SEEK_SET): number {
    const base = [0, this.#position, this.#size][whence];
    if (base === undefined || (whence === SEEK_SET && offset < 0)) {
      throw new ValueError("USAGE", `Invalid seek to ${offset} with whence ${whence}`);
    }
    this.#position = Math.max(0, base + integerArgument("offset", offset));
    return this.#position;
  }

  /** The position. */
  tell(): number {
    return this.#position;
  }

  /** A copy of the whole content. */
  getvalue(): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(0, this.#size);
  }
}
