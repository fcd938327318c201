import { type LzmaError, restate } from "../base/errors.js";
import { enforceMemlimit } from "../chain/memusage.js";
import type { Action, Buffers } from "../contract/coder.js";
import type { FilterIds, MemoryGate } from "../contract/filter.js";
import { type Decoder, FormatDecoder } from "./decoder.js";
import { type CheckedOptions, checkOptions, type DecompressOptions } from "./options.js";

/** A {@link Decoder} that is driven step by step, and so can be asked and told things in between. */
export interface StepDecoder extends Decoder {
  /** What the present Block or member needs, or has just been refused, in bytes. It is 0 before the first. */
  readonly memusage: number;
  /** Sets another `memlimit`. After a `MEMLIMIT` error for a Block or a member, decoding then goes on. */
  setMemlimit(memlimit: number): void;
}

class Gate implements MemoryGate {
  limit = Infinity;
  needed = 0;
  subject = "";
  offset: number | undefined;

  get isPaused(): boolean {
    return this.needed > this.limit;
  }

  claim(subject: string, needed: number, offset?: number): void {
    Object.assign(this, { subject, needed, offset });
  }
}

class GatedDecoder extends FormatDecoder implements StepDecoder {
  readonly #gate: Gate;
  #refusal: LzmaError | undefined;

  constructor(options: CheckedOptions, gate: Gate) {
    gate.limit = options.memlimit ?? Infinity;
    super(options, undefined, undefined, gate);
    this.#gate = gate;
  }

  get memusage(): number {
    return this.#gate.needed;
  }

  setMemlimit(memlimit: number): void {
    this.#gate.limit = checkOptions({ memlimit }).memlimit ?? Infinity;
    this.#refusal = undefined;
  }

  override code(io: Buffers, action: Action): boolean {
    const isDone = !this.#refusal && super.code(io, action);
    const { subject, needed, limit, offset = this.bytesIn } = this.#gate;
    try {
      if (!isDone) enforceMemlimit(subject, "decoder", needed, limit);
      return isDone;
    } catch (error) {
      this.#refusal ??= restate(error as LzmaError, offset);
      throw this.#refusal;
    }
  }
}

/** Makes a synchronous decoder, for callers that manage their own buffers. */
export function createDecoder<const Ids extends FilterIds>(options?: DecompressOptions<Ids>): StepDecoder {
  return new GatedDecoder(checkOptions(options), new Gate());
}
