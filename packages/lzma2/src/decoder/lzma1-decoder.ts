import { type Action, type Buffers, type Coder, inputLeft, LzmaError } from "@xzkit/core";
import { literalBitsOf, modelOf } from "../model.js";
import type { Lzma1Options } from "../options.js";
import { DecodingEngine, damageOf, type Stop } from "./engine.js";

/** How far past a stated size the decoder goes on, only to tell the user the true one. */
const MAX_SURPLUS = 64 << 20;

export class Lzma1Decoder implements Coder {
  readonly #engine: DecodingEngine;
  readonly #size: number;
  #decoded = 0;
  /** True, or the error to throw, once the bytes before it are out. */
  #outcome: true | LzmaError | undefined;

  constructor(options: Lzma1Options) {
    this.#engine = new DecodingEngine(options, literalBitsOf(options));
    this.#engine.resetState(modelOf(options));
    this.#engine.resetRange();
    this.#size = options.size ?? Infinity;
  }

  get #surplus(): number {
    return Math.max(this.#decoded - this.#size, 0);
  }

  code(io: Buffers, action: Action): boolean {
    const engine = this.#engine;
    while (engine.window.drain(io, this.#surplus)) {
      if (this.#outcome === true) return true;
      if (this.#outcome) throw this.#outcome;
      engine.window.discard();
      const stop = engine.decode(io, Infinity, this.#wanted());
      this.#decoded += engine.produced;
      this.#outcome = this.#judge(stop);
      if (this.#outcome || stop !== "starved" || engine.produced > 0 || inputLeft(io) > 0) continue;
      if (action !== "finish") break;
      this.#outcome = this.#cutShort();
    }
    return false;
  }

  dispose(): void {
    this.#engine.dispose();
  }

  #wanted(): number {
    // An empty stream first has its range coder started, and nothing more, as no marker need follow.
    const mayBeEmpty = this.#size === 0 && !this.#engine.isRangeStarted;
    return this.#decoded < this.#size || mayBeEmpty ? this.#size - this.#decoded : Infinity;
  }

  #judge(stop: Stop): true | LzmaError | undefined {
    const isFinished = this.#engine.isRangeFinished;
    if (stop === "marker") {
      if (!isFinished) return new LzmaError("CORRUPT", "The LZMA data is damaged at its end marker");
      return this.#size === Infinity || this.#size === this.#decoded || this.#wrongSize(`${this.#decoded}`);
    }
    const damage = damageOf(stop);
    if (damage) return damage;
    // A marker starts with a one bit, which a finished range cannot give: so none follows.
    if (this.#decoded === this.#size && isFinished && stop === "limit") return true;
    return this.#surplus > MAX_SURPLUS ? this.#wrongSize(`more than ${this.#size + MAX_SURPLUS}`) : undefined;
  }

  #cutShort(): LzmaError {
    if (this.#surplus > 0) return this.#wrongSize(`at least ${this.#decoded}`);
    if (this.#size !== Infinity) {
      return new LzmaError("TRUNCATED", `The LZMA data is cut short after ${this.#decoded} of ${this.#size} bytes`);
    }
    const advice = "it is cut short, or it was written without one and needs the option size";
    return new LzmaError("TRUNCATED", `The LZMA data ends with no end marker: ${advice}`);
  }

  #wrongSize(found: string): LzmaError {
    return new LzmaError("CORRUPT", `The LZMA data holds ${found} bytes, but its stated size is ${this.#size}`);
  }
}
