import { concatBytes, NO_BYTES } from "../base/bytes.js";
import { type Buffers, inputLeft, takeInput } from "./coder.js";

/** Gathers a short field of known size, such as a header, from input that may arrive in any pieces. */
export class FieldReader {
  #partial: Uint8Array = NO_BYTES;

  /** What has arrived of a field that is not complete yet. */
  get partial(): Uint8Array {
    return this.#partial;
  }

  /** Returns the field once all `size` bytes are there. It may be a view of the input, so copy what must last. */
  read(io: Buffers, size: number): Uint8Array | undefined {
    if (this.#partial.length === 0 && inputLeft(io) >= size) return takeInput(io, size);
    const field = concatBytes([this.#partial, takeInput(io, size - this.#partial.length)]);
    const isComplete = field.length === size;
    this.#partial = isComplete ? NO_BYTES : field;
    return isComplete ? field : undefined;
  }
}
