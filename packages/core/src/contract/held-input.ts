import { type Action, type Buffers, type Coder, inputLeft } from "./coder.js";

/** Input that has been taken from the caller, and that a decoder must see before any more. */
export class HeldInput {
  readonly #pieces: Uint8Array[] = [];

  /** What is still held, in order. */
  get pieces(): readonly Uint8Array[] {
    return this.#pieces;
  }

  /** How many bytes are held. */
  get size(): number {
    return this.#pieces.reduce((size, piece) => size + piece.length, 0);
  }

  /** Adds bytes at the end. They must stay unchanged. */
  push(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#pieces.push(bytes);
  }

  /** One step of `coder`: on what is held, and on the caller's own input once that is used up. */
  feed(coder: Coder, io: Buffers, action: Action): boolean {
    for (let input = this.#pieces[0]; input; input = this.#pieces[0]) {
      const own = { input, inputPos: 0, output: io.output, outputPos: io.outputPos };
      try {
        if (coder.code(own, this.#pieces.length === 1 && inputLeft(io) === 0 ? action : "run")) return true;
      } finally {
        io.outputPos = own.outputPos;
        if (inputLeft(own) > 0) this.#pieces[0] = input.subarray(own.inputPos);
        else this.#pieces.shift();
      }
      if (own.inputPos === 0) return false;
    }
    return coder.code(io, action);
  }
}
