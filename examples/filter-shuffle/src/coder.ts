import { type Action, type Buffers, type Coder, inputLeft, putOutput, type Side, takeInput } from "@xzkit/core";
import { sumDifferences, takeDifferences } from "./differences.js";
import type { Settings } from "./options.js";

/** Reads `from` as a table, row by row, and writes it to `to` column by column. */
function transpose(from: Uint8Array, to: Uint8Array, rows: number, columns: number): void {
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) to[column * rows + row] = from[at++];
  }
}

/** Gathers a frame of records, transposes it, and hands it out. The last frame may be short. */
export class ShuffleCoder implements Coder {
  /** A decoder finds the frames by counting, so none but the last can end early. */
  readonly canSyncFlush = false;
  readonly #side: Side;
  readonly #width: number;
  readonly #order: number;
  readonly #frame: Uint8Array;
  readonly #transposed: Uint8Array;
  #filled = 0;
  #pending: Uint8Array = new Uint8Array(0);

  constructor(side: Side, { width, order, records }: Settings) {
    this.#side = side;
    this.#width = width;
    this.#order = order;
    this.#frame = new Uint8Array(width * records);
    this.#transposed = new Uint8Array(width * records);
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      this.#pending = this.#pending.subarray(putOutput(io, this.#pending));
      if (this.#pending.length > 0) return false;

      const fresh = takeInput(io, this.#frame.length - this.#filled);
      this.#frame.set(fresh, this.#filled);
      this.#filled += fresh.length;

      const isAtEnd = action === "finish" && inputLeft(io) === 0;
      if (isAtEnd && this.#filled === 0) return true;
      if (!isAtEnd && this.#filled < this.#frame.length) return false;
      this.#closeFrame();
    }
  }

  #closeFrame(): void {
    const records = Math.floor(this.#filled / this.#width);
    const whole = records * this.#width;
    if (this.#side === "encoder") {
      takeDifferences(this.#frame.subarray(0, whole), this.#width, this.#order);
      transpose(this.#frame, this.#transposed, records, this.#width);
    } else {
      transpose(this.#frame, this.#transposed, this.#width, records);
      sumDifferences(this.#transposed.subarray(0, whole), this.#width, this.#order);
    }
    // The bytes of an incomplete last record stay as they are.
    this.#transposed.set(this.#frame.subarray(whole, this.#filled), whole);
    this.#pending = this.#transposed.subarray(0, this.#filled);
    this.#filled = 0;
  }
}
