import { concatBytes, type DecompressOptions, NO_BYTES } from "@xzkit/core";
import type { Bytes } from "../drive.js";
import { type Classify, EOFError, LZMAError, translating } from "../errors.js";
import { DataSupply } from "./data-supply.js";
import type { FileObject } from "./file-object.js";

const LINE_FEED = 0x0a;

const classify: Classify = ({ code }) => (code === "TRUNCATED" ? EOFError : LZMAError);

/** Serves reads of any size, and lines, from the chunks of a compressed file. */
export class BufferedReader {
  readonly #supply: DataSupply;
  #chunk = NO_BYTES;
  #at = 0;

  constructor(file: FileObject, options: DecompressOptions) {
    this.#supply = translating(() => new DataSupply(file, options));
  }

  get position(): number {
    return this.#supply.position - this.#chunk.length + this.#at;
  }

  /** A view of the next bytes, which is empty only at the end. */
  peek(): Uint8Array {
    if (this.#at === this.#chunk.length) this.#hold(translating(() => this.#supply.next(), classify));
    return this.#chunk.subarray(this.#at);
  }

  /** Up to `size` bytes. `isLine` stops it after a line feed. A read that fails consumes nothing. */
  read(size: number, isLine = false): Bytes {
    const parts: Uint8Array[] = [];
    try {
      for (let left = size; left > 0; ) {
        const available = this.peek();
        const lineSize = isLine ? available.indexOf(LINE_FEED) + 1 : 0;
        const part = available.subarray(0, Math.min(left, lineSize || Infinity));
        this.#at += part.length;
        left -= part.length;
        if (parts.length === 0 && (left === 0 || lineSize > 0)) return part.slice();
        parts.push(part);
        if (part.length === 0 || lineSize > 0) break;
      }
    } catch (error) {
      this.#hold(concatBytes(parts));
      throw error;
    }
    return concatBytes(parts);
  }

  /** Moves to `target`, or to the end if that comes first. */
  seek(target: number): void {
    const supply = this.#supply;
    if (target < supply.position - this.#chunk.length || target > supply.position) {
      translating(() => supply.approach(target), classify);
      this.#hold(NO_BYTES);
      while (supply.position < target && this.peek().length > 0) this.#at = this.#chunk.length;
    }
    this.#at = this.#chunk.length - Math.max(0, supply.position - target);
  }

  dispose(): void {
    this.#supply.dispose();
  }

  #hold(chunk: Uint8Array): void {
    this.#chunk = chunk;
    this.#at = 0;
  }
}
