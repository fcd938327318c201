import { NO_BYTES } from "@xzkit/core";
import { Decompress } from "fzstd";
import { MAGIC } from "./magic.js";
import { MAX_BLOCK_SIZE, sequencesFit, type Tables } from "./sequences.js";

/** A header with the window of one block, and empty blocks up to the 18 bytes that fzstd waits for. */
const START = /* @__PURE__ */ Uint8Array.of(...MAGIC, 0, 7 << 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

/** The private state of fzstd 0.1.1: its window, the offset in it at which the history ends, its recent distances and its tables. */
interface Internals {
  s: { w: Uint8Array; e: number; o: Int32Array; t?: Tables };
}

/**
 * Decodes the blocks of one frame. fzstd would allocate the whole stated window, and move all of it after every block,
 * so that a kilobyte of tiny blocks takes seconds. It is lent a window that grows with the data instead.
 */
export class BlockDecoder {
  readonly #windowSize: number;
  readonly #decoder: Decompress;
  #buffer: Uint8Array = NO_BYTES;
  #end = 0;
  #packed: Uint8Array = NO_BYTES;
  #block: Uint8Array = NO_BYTES;

  constructor(windowSize: number) {
    this.#windowSize = windowSize;
    this.#decoder = new Decompress((block) => {
      this.#block = block;
      // What fzstd does next to its window then changes nothing.
      this.#state.w = block;
    });
    this.#decoder.push(START);
    // fzstd stores a block's tables once it has read them, just before it copies anything.
    let tables: Tables | undefined;
    Object.defineProperty(this.#state, "t", {
      get: () => tables,
      set: (read: Tables) => {
        const history = { size: this.#end, distances: this.#state.o };
        if (!sequencesFit(this.#packed, read, history)) throw new RangeError("The block is too long");
        tables = read;
      },
    });
  }

  get #state(): Internals["s"] {
    return (this.#decoder as unknown as Internals).s;
  }

  /** `packed` is one whole block, with its header. */
  decode(packed: Uint8Array): Uint8Array {
    Object.assign(this.#state, { w: this.#buffer, e: this.#end });
    this.#packed = packed;
    this.#block = NO_BYTES;
    this.#decoder.push(packed);
    this.#remember(this.#block);
    return this.#block;
  }

  #remember(block: Uint8Array): void {
    if (this.#end + block.length > this.#buffer.length) {
      const kept = this.#buffer.subarray(Math.max(this.#end - this.#windowSize, 0), this.#end);
      const size = Math.min(2 * (kept.length + block.length), Math.ceil(1.25 * this.#windowSize) + MAX_BLOCK_SIZE);
      if (size > this.#buffer.length) this.#buffer = new Uint8Array(size);
      this.#buffer.set(kept);
      this.#end = kept.length;
    }
    this.#buffer.set(block, this.#end);
    this.#end += block.length;
  }
}
