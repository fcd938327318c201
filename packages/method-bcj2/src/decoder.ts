import { type ByteReader, damagedData, type MethodRequest } from "@xzkit/archive";
import { viewOf } from "@xzkit/core";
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

export type Bcj2Inputs = readonly [main: ByteReader, calls: ByteReader, jumps: ByteReader, flags: ByteReader];

const CHUNK_SIZE = 256 << 10;

function take(input: ByteReader, size: number): number {
  if (input.atHand < size) throw damagedData("BCJ2", "one of its streams ends too soon");
  let value = 0;
  for (let count = 0; count < size; count++) value = (value << 8) | (input.bytes[input.at++] as number);
  return value;
}

/** LZMA's binary range decoder. */
class FlagDecoder {
  readonly #input: ByteReader;
  readonly #probabilities = new Uint16Array(CONDITIONAL_CONTEXT + 1).fill(1 << (PROBABILITY_BITS - 1));
  // Both are unsigned, and held as signed so that they stay small integers.
  #range = -1;
  #code: number;

  constructor(input: ByteReader) {
    if (take(input, 1) !== 0) throw damagedData("BCJ2", "its range coder does not start with a zero byte");
    this.#code = take(input, RANGE_START_SIZE - 1);
    this.#input = input;
  }

  /** Takes at most one byte. */
  next(context: number): boolean {
    if (this.#range >>> 24 === 0) {
      this.#range <<= 8;
      this.#code = (this.#code << 8) | take(this.#input, 1);
    }
    const probability = this.#probabilities[context] as number;
    const bound = Math.imul(this.#range >>> PROBABILITY_BITS, probability);
    if (this.#code >>> 0 < bound >>> 0) {
      this.#range = bound;
      this.#probabilities[context] = probability + (((1 << PROBABILITY_BITS) - probability) >> ADAPTATION_SHIFT);
      return false;
    }
    this.#range = (this.#range - bound) | 0;
    this.#code = (this.#code - bound) | 0;
    this.#probabilities[context] = probability - (probability >> ADAPTATION_SHIFT);
    return true;
  }
}

class Bcj2Decoder {
  /** How many bytes are still to come. */
  left: number;
  readonly #inputs: Bcj2Inputs;
  readonly #flags: FlagDecoder;
  /** The position in the output, which wraps at 4 GiB. */
  #address = 0;
  #previous = 0;

  constructor(inputs: Bcj2Inputs, size: number) {
    this.left = size;
    this.#inputs = inputs;
    this.#flags = new FlagDecoder(inputs[3]);
  }

  /** Decodes a chunk, or as much of one as the bytes at hand allow. */
  decode(): Uint8Array {
    const [main, calls, jumps, flags] = this.#inputs;
    const code = main.bytes;
    const isLast = this.left <= CHUNK_SIZE;
    const limit = Math.min(this.left, CHUNK_SIZE, main.atHand * (1 + TARGET_SIZE)) | 0;
    const output = new Uint8Array(limit + TARGET_SIZE);
    const [codeWords, outputWords] = [viewOf(code), viewOf(output)];
    const codeEnd = code.length | 0;
    let from = main.at | 0;
    let to = 0;
    let previous = this.#previous | 0;
    while (to < limit && from < codeEnd) {
      // Four bytes at a time up to the next opcode, leaving at least one byte for the step below.
      while (from + 4 < codeEnd && to + 4 < limit) {
        const word = codeWords.getInt32(from, true);
        outputWords.setInt32(to, word, true);
        const plain = plainLength(word, previous);
        if (plain < 4) {
          from += plain;
          to += plain;
          previous = (((word << 8) | previous) >>> (8 * plain)) & 0xff;
          break;
        }
        from += 4;
        to += 4;
        previous = word >>> 24;
      }
      const byte = code[from++] as number;
      output[to++] = byte;
      const before = previous;
      previous = byte;
      if (!endsOpcode(byte, before)) continue;
      if (isLast && to === this.left) break;

      const targets = byte === CALL ? calls : jumps;
      if (this.#flags.next(contextOf(byte, before))) {
        const distance = (take(targets, TARGET_SIZE) - (this.#address + to + TARGET_SIZE)) | 0;
        previous = distance >>> 24;
        outputWords.setInt32(to, distance, true);
        to += TARGET_SIZE;
      }
      if (targets.lacks(TARGET_SIZE) || flags.lacks(1)) break;
    }
    if (to === 0) throw damagedData("BCJ2", "its main stream ends too soon");
    if (to > this.left) throw damagedData("BCJ2", "a branch reaches past its stated size");
    main.at = from;
    this.left -= to;
    this.#previous = previous;
    this.#address = (this.#address + to) | 0;
    return output.subarray(0, to);
  }
}

export async function* bcj2Chunks(
  inputs: Bcj2Inputs,
  { size, context }: MethodRequest,
): AsyncGenerator<Uint8Array, void> {
  const [main, calls, jumps, flags] = inputs;
  await flags.fill(RANGE_START_SIZE);
  const decoder = new Bcj2Decoder(inputs, size);
  while (decoder.left > 0) {
    // Enough for one branch of any kind. The decoder returns as soon as that no longer holds.
    await main.fill();
    await calls.fill(TARGET_SIZE);
    await jumps.fill(TARGET_SIZE);
    await flags.fill();
    await context.breathe();
    yield decoder.decode();
  }
  // The range coder may have a byte for its last normalisation, and one for the flag of an opcode at the very end.
  if (main.left + calls.left + jumps.left > 0 || flags.left > 2) {
    throw damagedData("BCJ2", `it holds more than its stated ${size} bytes`);
  }
  await flags.skipTo(Infinity);
}
