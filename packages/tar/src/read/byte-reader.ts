import { concatBytes, NO_BYTES } from "@xzkit/core";

/** Hands out the bytes of a row of chunks, as views where it can. A failure of the source repeats at every later call. */
export class ByteReader {
  /** How many bytes have been taken. */
  position = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #chunk = NO_BYTES;
  #taken = 0;
  #arrival: Promise<boolean> | undefined;

  constructor(chunks: AsyncIterator<Uint8Array>) {
    this.#chunks = chunks;
  }

  /** Waits until there is something to take. False at the end. */
  async fill(): Promise<boolean> {
    while (this.#taken === this.#chunk.length) {
      // Shared, because an entry's stream may still be waiting here when the iteration moves on.
      this.#arrival ??= this.#receive();
      if (!(await this.#arrival)) return false;
    }
    return true;
  }

  /** Up to `most` of the bytes that have arrived. */
  take(most: number): Uint8Array {
    const piece = this.#chunk.subarray(this.#taken, Math.min(this.#chunk.length, this.#taken + most));
    this.#taken += piece.length;
    this.position += piece.length;
    return piece;
  }

  /** The next `size` bytes, or fewer at the end. */
  async read(size: number): Promise<Uint8Array> {
    const end = this.position + size;
    const first = this.take(size);
    if (this.position === end) return first;
    const pieces = [first];
    while (this.position < end && (await this.fill())) pieces.push(this.take(end - this.position));
    return concatBytes(pieces);
  }

  /** Drops the bytes before `position`. False if the end comes first. */
  async skipTo(position: number): Promise<boolean> {
    do this.take(position - this.position);
    while (this.position < position && (await this.fill()));
    return this.position === position;
  }

  async #receive(): Promise<boolean> {
    const next = await this.#chunks.next();
    if (next.done) return false;
    this.#chunk = next.value;
    this.#taken = 0;
    this.#arrival = undefined;
    return true;
  }
}
