import { NO_BYTES } from "@xzkit/core";
import { fetchRange, type Reading } from "./reading.js";

/** One read of this size usually holds a Stream Header and the Index and footer of the Stream before it. */
const MIN_READ_SIZE = 4 << 10;
const MAX_READ_SIZE = 1 << 20;

/** Reads a file from its end towards its start, in few requests. */
export class BackwardReader {
  #start = 0;
  #bytes = NO_BYTES;

  /** The bytes from `start` to `end`. */
  *read(start: number, end: number): Reading<Uint8Array> {
    if (start < this.#start || end > this.#start + this.#bytes.length) {
      this.#start = Math.max(0, Math.min(start, end - MIN_READ_SIZE));
      this.#bytes = yield* fetchRange(this.#start, end - this.#start);
    }
    return this.#bytes.subarray(start - this.#start, end - this.#start);
  }

  /** Where the run of null bytes that ends at `end` starts. */
  *skipNulls(end: number): Reading<number> {
    let position = end;
    for (let step = 4; position > 0; step = Math.min(step * 4, MAX_READ_SIZE)) {
      const bytes = yield* this.read(Math.max(0, position - step), position);
      let length = bytes.length;
      while (length > 0 && bytes[length - 1] === 0) length--;
      position -= bytes.length - length;
      if (length > 0) break;
    }
    return position;
  }
}
