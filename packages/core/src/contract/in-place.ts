import { ContractBreach, LzmaError } from "../base/errors.js";
import { type Action, type Buffers, type Coder, inputLeft, outputLeft, putOutput, takeInput } from "./coder.js";

const BATCH_SIZE = 32 << 10;

/** A filter that rewrites bytes without changing their number. */
export interface InPlaceTransform {
  /** The most bytes that `transform` may leave unsettled. With 0, the default, the filter can flush. */
  lookahead?: number;
  /**
   * Rewrites `bytes`, which start at `position` in the stream, and returns how many it settled. The rest comes again at
   * the start of the next call, or passes through as it is at the end of the stream.
   */
  transform(bytes: Uint8Array, position: number): number;
}

class InPlaceCoder implements Coder {
  readonly canSyncFlush: boolean;
  readonly #spec: InPlaceTransform;
  readonly #lookahead: number;
  readonly #buffer: Uint8Array;
  /** The buffer holds settled bytes from `sent` to `settled`, then unsettled ones up to `filled`. */
  #sent = 0;
  #settled = 0;
  #filled = 0;
  #position = 0;

  constructor(spec: InPlaceTransform) {
    this.#spec = spec;
    this.#lookahead = spec.lookahead ?? 0;
    this.#buffer = new Uint8Array(BATCH_SIZE + this.#lookahead);
    this.canSyncFlush = this.#lookahead === 0;
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      this.#sent += putOutput(io, this.#buffer.subarray(this.#sent, this.#settled));
      if (this.#sent < this.#settled) return false;
      if (inputLeft(io) > 0) {
        if (outputLeft(io) === 0) return false;
        this.#transformMore(io);
      } else if (action === "finish" && this.#settled < this.#filled) {
        this.#settled = this.#filled;
      } else {
        return action !== "run";
      }
    }
  }

  #transformMore(io: Buffers): void {
    const held = this.#filled - this.#settled;
    this.#buffer.copyWithin(0, this.#settled, this.#filled);
    const fresh = takeInput(io, this.#buffer.length - held);
    this.#buffer.set(fresh, held);
    const size = held + fresh.length;

    const settled = this.#spec.transform(this.#buffer.subarray(0, size), this.#position);
    if (!Number.isInteger(settled) || settled < 0 || settled > size || size - settled > this.#lookahead) {
      throw new ContractBreach(`transform settled ${settled} of ${size} bytes, with a lookahead of ${this.#lookahead}`);
    }
    this.#sent = 0;
    this.#settled = settled;
    this.#filled = size;
    this.#position += settled;
  }
}

/** Makes an encoder or a decoder from a function that rewrites bytes, and does the buffering for it. */
export function inPlace(spec: InPlaceTransform): Coder {
  const lookahead = spec?.lookahead ?? 0;
  if (typeof spec?.transform !== "function" || !Number.isInteger(lookahead) || lookahead < 0) {
    throw new LzmaError("USAGE", "inPlace() needs the function transform, and a lookahead of 0 or more bytes");
  }
  return new InPlaceCoder(spec);
}
