import { type Buffers, inputLeft, NO_BYTES, takeInput } from "@xzkit/core";

/** Work that yields when it needs more input, more room for output, or a pause. */
export type Steps<Result = void> = Generator<"input" | "output" | "pause", Result, undefined>;

const HELD_BYTES = 4;

/** Reads bits, the highest first. It takes a byte only when a bit of it is needed, so it never passes a stream's end. */
export class BitReader {
  /** The buffers of the current step. */
  io: Buffers = { input: NO_BYTES, inputPos: 0, output: NO_BYTES, outputPos: 0 };
  /** The last four bytes taken, of which the low `#count` bits are unread. */
  #held = 0;
  #count = 0;

  /** The rest of the last byte taken, after a number has been read. */
  get unread(): { byte: number; bitCount: number } {
    return { byte: this.#held & 0xff, bitCount: this.#count };
  }

  set unread({ byte, bitCount }: { byte: number; bitCount: number }) {
    this.#held = byte;
    this.#count = bitCount;
  }

  /** Whether `count` bits, at most 24, are ready to be taken. */
  has(count: number): boolean {
    const { io } = this;
    for (; this.#count < count; this.#count += 8) {
      if (inputLeft(io) === 0) return false;
      this.#held = (this.#held << 8) | (io.input[io.inputPos++] as number);
    }
    return true;
  }

  take(count: number): number {
    this.#count -= count;
    return (this.#held >>> this.#count) & ((1 << count) - 1);
  }

  /** Waits for a number of up to 48 bits. */
  *read(count: number): Steps<number> {
    if (count > 24) return (yield* this.read(count - 24)) * 2 ** 24 + (yield* this.read(24));
    while (!this.has(count)) yield "input";
    return this.take(count);
  }

  /**
   * Lays the coming bits in `room` as one little-endian number, and lets `consume` read it from the top. That is given
   * the number of bits and returns how many it left. Whole bytes of those go back to the input, unless `isHungry` then
   * says that they were too few to use.
   */
  lend(room: Uint8Array, consume: (bitCount: number) => { bitsLeft: number; isHungry: boolean }): void {
    const piece = takeInput(this.io, room.length - HELD_BYTES);
    const view = new DataView(room.buffer, room.byteOffset);
    room.set(piece);
    room.subarray(0, piece.length).reverse();
    view.setInt32(piece.length, this.#held, true);
    const { bitsLeft, isHungry } = consume(8 * piece.length + this.#count);
    const returned = isHungry ? 0 : Math.min(bitsLeft >> 3, piece.length);
    this.io.inputPos -= returned;
    this.#held = view.getInt32(returned, true);
    this.#count = bitsLeft - 8 * returned;
  }
}
