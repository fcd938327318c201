import { type Buffers, concatBytes, inputLeft } from "@xzkit/core";
import { fitsHeader, HEADER_SIZE } from "./format.js";

/** Reads a stream header from input in any pieces, and takes no byte that does not belong in one. */
export class HeaderReader {
  readonly #taken: number[] = [];

  get taken(): Uint8Array {
    return Uint8Array.from(this.#taken);
  }

  /** True once the header is whole, false if the next byte does not fit, and undefined if the input ran out. */
  read(io: Buffers): boolean | undefined {
    while (this.#taken.length < HEADER_SIZE) {
      if (inputLeft(io) === 0) return undefined;
      const byte = io.input[io.inputPos] as number;
      if (!fitsHeader(byte, this.#taken.length)) return false;
      this.#taken.push(byte);
      io.inputPos++;
    }
    return true;
  }

  /** The start of what stood where the header should, for a message. */
  head(io: Buffers): Uint8Array {
    return concatBytes([this.taken, io.input.subarray(io.inputPos, io.inputPos + 64)]);
  }
}
