import { type Buffers, takeInput } from "../contract/coder.js";

/** Once this share of a job has come, the rest is believed, which keeps the outgrown buffers small. */
const CONVINCING_SHARE = 1 / 16;

/** The input of one job, collected for a worker. It grows with the bytes that come, up to `limit`. */
export class GatheredInput {
  /** How much has come. */
  size = 0;
  readonly #limit: number;
  #bytes: Uint8Array<ArrayBuffer>;

  constructor(limit: number, recycled: ArrayBuffer = new ArrayBuffer(0)) {
    this.#limit = limit;
    this.#bytes = new Uint8Array(recycled);
  }

  /** Whether all has come. */
  get isFull(): boolean {
    return this.size === this.#limit;
  }

  /** What has come. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.subarray(0, this.size);
  }

  /** Consumes as much input as belongs to the job, and at most `most` bytes. */
  take(io: Buffers, most = Infinity): void {
    const piece = takeInput(io, Math.min(most, this.#limit - this.size));
    const needed = this.size + piece.length;
    if (needed > this.#bytes.length) {
      const larger = new Uint8Array(needed > this.#limit * CONVINCING_SHARE ? this.#limit : needed * 2);
      larger.set(this.bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(piece, this.size);
    this.size = needed;
  }

  /** Keeps the first `size` bytes. The others must be from the last `take`, and go back to its input. */
  giveBack(io: Buffers, size: number): void {
    io.inputPos -= this.size - size;
    this.size = size;
  }
}
