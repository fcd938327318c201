import type { EncoderRequest, MethodEncoder } from "@xzkit/archive";
import { concatBytes, NO_BYTES, viewOf } from "@xzkit/core";
import {
  ADAPTATION_SHIFT,
  CALL,
  CONDITIONAL_CONTEXT,
  contextOf,
  endsOpcode,
  PROBABILITY_BITS,
  plainLength,
  RANGE_START_SIZE,
  TARGET_SIZE,
} from "./layout.js";

const STEP_SIZE = 256 << 10;
const PAGE_SIZE = 64 << 10;
/** A longer branch is more likely data that looks like one. */
const MAX_DISTANCE = 1 << 28;
/** Targets wait in memory. After 64 MiB of them, branches stay as they are. */
const MAX_TARGETS = (64 << 20) / TARGET_SIZE;

/** Bytes that are kept until the main stream has ended. */
class SideStream {
  readonly #pages: Uint8Array[] = [];
  #page: Uint8Array = NO_BYTES;
  #at = 0;

  byte(value: number): void {
    if (this.#at === this.#page.length) {
      this.#page = new Uint8Array(PAGE_SIZE);
      this.#pages.push(this.#page);
      this.#at = 0;
    }
    this.#page[this.#at++] = value;
  }

  target(value: number): void {
    for (let shift = 24; shift >= 0; shift -= 8) this.byte(value >>> shift);
  }

  chunks(): Uint8Array[] {
    return [...this.#pages.slice(0, -1), this.#page.subarray(0, this.#at)];
  }
}

/** LZMA's binary range encoder. */
class FlagEncoder {
  readonly #output = new SideStream();
  readonly #probabilities = new Uint16Array(CONDITIONAL_CONTEXT + 1).fill(1 << (PROBABILITY_BITS - 1));
  #low = 0;
  #range = 2 ** 32 - 1;
  /** A byte that a carry may still change, and how many such there are: the others are 0xff. */
  #held = 0;
  #heldCount = 1;

  put(context: number, flag: boolean): void {
    const probability = this.#probabilities[context] as number;
    const bound = (this.#range >>> PROBABILITY_BITS) * probability;
    if (flag) {
      this.#low += bound;
      this.#range -= bound;
      this.#probabilities[context] = probability - (probability >> ADAPTATION_SHIFT);
    } else {
      this.#range = bound;
      this.#probabilities[context] = probability + (((1 << PROBABILITY_BITS) - probability) >> ADAPTATION_SHIFT);
    }
    if (this.#range >= 2 ** 24) return;
    this.#range *= 256;
    this.#shift();
  }

  finish(): Uint8Array[] {
    for (let count = 0; count < RANGE_START_SIZE; count++) this.#shift();
    return this.#output.chunks();
  }

  #shift(): void {
    const carry = this.#low >= 2 ** 32 ? 1 : 0;
    if (carry || this.#low < 0xff00_0000) {
      for (; this.#heldCount > 0; this.#heldCount--, this.#held = 0xff) this.#output.byte(this.#held + carry);
      this.#held = this.#low >>> 24;
    }
    this.#heldCount++;
    this.#low = (this.#low & 0xff_ffff) * 256;
  }
}

class Bcj2Encoder implements MethodEncoder {
  readonly properties = NO_BYTES;
  readonly #request: EncoderRequest;
  readonly #calls = new SideStream();
  readonly #jumps = new SideStream();
  readonly #flags = new FlagEncoder();
  /** What has come and is not encoded, since a target may follow. */
  #rest: Uint8Array = NO_BYTES;
  #position = 0;
  #previous = 0;
  #targetCount = 0;
  #entryCount = 0;
  #entryStart = 0;
  #entryEnd = 0;

  constructor(request: EncoderRequest) {
    this.#request = request;
  }

  async *encode(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of input) {
      for (let at = 0; at < chunk.length; at += STEP_SIZE) {
        await this.#request.context.breathe();
        const code = concatBytes([this.#rest, chunk.subarray(at, at + STEP_SIZE)]);
        yield this.#split(code, code.length - TARGET_SIZE);
      }
    }
    yield this.#split(this.#rest, this.#rest.length);
  }

  furtherStreams(): Uint8Array[][] {
    return [this.#calls.chunks(), this.#jumps.chunks(), this.#flags.finish()];
  }

  /** A real branch stays within its file. `next` is the position after it. */
  #isBranch(next: number, distance: number): boolean {
    const { entrySizes } = this.#request;
    while (next > this.#entryEnd && this.#entryCount < entrySizes.length) {
      this.#entryStart = this.#entryEnd;
      this.#entryEnd += entrySizes[this.#entryCount++] as number;
    }
    const target = next + distance;
    return target >= this.#entryStart && target < this.#entryEnd && Math.abs(distance) < MAX_DISTANCE;
  }

  /** Encodes the opcodes before `end`, and gives what they add to the main stream. */
  #split(code: Uint8Array, end: number): Uint8Array {
    const main = new Uint8Array(code.length);
    const [codeWords, mainWords] = [viewOf(code), viewOf(main)];
    let from = 0;
    let to = 0;
    let previous = this.#previous;
    while (from < end) {
      if (from + 4 < end) {
        const word = codeWords.getInt32(from, true);
        const plain = plainLength(word, previous);
        mainWords.setInt32(to, word, true);
        from += plain;
        to += plain;
        if (plain > 0) previous = code[from - 1] as number;
        if (plain === 4) continue;
      }
      const byte = code[from++] as number;
      const before = previous;
      main[to++] = byte;
      previous = byte;
      if (!endsOpcode(byte, before)) continue;
      const hasRoom = from + TARGET_SIZE <= code.length;
      const distance = hasRoom ? codeWords.getInt32(from, true) : 0;
      const next = this.#position + from + TARGET_SIZE;
      const isTaken = hasRoom && this.#targetCount < MAX_TARGETS && this.#isBranch(next, distance);
      this.#flags.put(contextOf(byte, before), isTaken);
      if (!isTaken) continue;
      this.#targetCount++;
      (byte === CALL ? this.#calls : this.#jumps).target(next + distance);
      previous = distance >>> 24;
      from += TARGET_SIZE;
    }
    this.#rest = code.subarray(from);
    this.#position += from;
    this.#previous = previous;
    return main.subarray(0, to);
  }
}

export const prepareEncoder = (request: EncoderRequest): MethodEncoder => new Bcj2Encoder(request);
