import { type Buffers, putOutput } from "./coder.js";

/** Bytes that a coder has made and that wait for room in the output. */
export class OutputQueue {
  #parts: Uint8Array[] = [];
  #next = 0;

  /** Adds arrays at the end. They must stay unchanged until they are drained. */
  push(...parts: Uint8Array[]): void {
    this.#parts.push(...parts);
  }

  /** Writes what fits. True once nothing waits. */
  drain(io: Buffers): boolean {
    for (let part = this.#parts[this.#next]; part; part = this.#parts[++this.#next]) {
      const written = putOutput(io, part);
      if (written < part.length) {
        this.#parts[this.#next] = part.subarray(written);
        return false;
      }
    }
    if (this.#next > 0) this.#parts = [];
    this.#next = 0;
    return true;
  }
}
