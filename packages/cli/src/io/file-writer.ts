import { ftruncateSync } from "node:fs";
import { writeFully } from "./descriptor.js";

/** The unit in which common file systems allocate, and so the smallest hole. */
const PAGE_SIZE = 4096;
const ZEROS = /* @__PURE__ */ new Uint8Array(PAGE_SIZE);

/** Fills a new file from its start. If `sparse` is set it skips pages of zeros, which then take no room. */
export class FileWriter {
  readonly #descriptor: number;
  readonly #sparse: boolean;
  #size = 0;
  #writtenEnd = 0;

  constructor(descriptor: number, sparse: boolean) {
    this.#descriptor = descriptor;
    this.#sparse = sparse;
  }

  write(bytes: Uint8Array): void {
    let unwritten = 0;
    for (let start = 0; this.#sparse && start < bytes.length; ) {
      const end = Math.min(bytes.length, start + PAGE_SIZE - ((this.#size + start) % PAGE_SIZE));
      if (bytes[start] === 0 && Buffer.compare(bytes.subarray(start, end), ZEROS.subarray(0, end - start)) === 0) {
        this.#put(bytes, unwritten, start);
        unwritten = end;
      }
      start = end;
    }
    this.#put(bytes, unwritten, bytes.length);
    this.#size += bytes.length;
  }

  /** Extends the file over a hole at its end. */
  end(): void {
    if (this.#writtenEnd < this.#size) ftruncateSync(this.#descriptor, this.#size);
  }

  #put(bytes: Uint8Array, start: number, end: number): void {
    if (start === end) return;
    writeFully(this.#descriptor, bytes.subarray(start, end), this.#size + start);
    this.#writtenEnd = this.#size + end;
  }
}
