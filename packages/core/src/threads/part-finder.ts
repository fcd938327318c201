import { type Buffers, inputLeft } from "../contract/coder.js";
import type { CoderContext } from "../contract/filter.js";
import type { Scanner } from "../contract/parts.js";
import type { GatheredInput } from "./gathered-input.js";
import type { Scheduler } from "./scheduler.js";

/** Less compressed data than this is decoded before a worker has started. */
const MIN_INPUT_SIZE = 128 << 10;
/** A smaller part costs about as much to hand over as to decode. */
const MIN_PART_SIZE = 4 << 10;
/** Data that packs better than this decodes about as fast as it is copied, and would only fill buffers. */
const MAX_RATIO = 256;

/**
 * Whether a part of these sizes is worth setting workers going, in an input of at least `inputSize` bytes.
 *
 * @internal
 */
export function isWorthWorkers(size: number, outputSize: number, inputSize: number): boolean {
  return inputSize >= MIN_INPUT_SIZE && size >= Math.max(MIN_PART_SIZE, outputSize / MAX_RATIO);
}

/**
 * Whether a part may follow others to workers that are busy. One that packs extremely well does only if their buffers
 * have its size already, or a few kilobytes could make them fill a gigabyte before `maxOutputSize` has seen any of it.
 *
 * @internal
 */
export function mayFollow(size: number, outputSize: number, largestOutput: number): boolean {
  return outputSize <= Math.max(largestOutput, size * MAX_RATIO);
}

/**
 * Whether so little of an input of known size follows a part that a second worker would have nothing to do.
 *
 * @internal
 */
export function isNearEnd(end: number, inputSize: number): boolean {
  return inputSize - end < MIN_PART_SIZE;
}

/**
 * A part that is being gathered.
 *
 * @internal
 */
export interface Gathering {
  /** What finds its end. */
  readonly scanner: Scanner;
  /** What has come of it. */
  readonly gathered: GatheredInput;
  /** Where it starts in the input. */
  readonly offset: number;
}

/**
 * Reads ahead for the end of a part that states no size, and decides when that is worth a try.
 *
 * @internal
 */
export class PartFinder {
  readonly #scheduler: Scheduler | undefined;
  #dueAt: number;

  constructor({ scheduler, inputSize }: CoderContext) {
    this.#scheduler = scheduler;
    // A stream of unknown length may be slow, or one part in all, so its start is decoded as it comes.
    this.#dueAt = inputSize === undefined ? MIN_INPUT_SIZE : inputSize < MIN_INPUT_SIZE ? Infinity : 0;
  }

  /** Whether to look for the end of a part that starts here. */
  isDue(offset: number): boolean {
    return offset >= this.#dueAt;
  }

  /** After a try that came to nothing at `offset`, so that a file of tiny parts does not pay for one at each. */
  rest(offset: number): void {
    this.#dueAt = offset + MIN_INPUT_SIZE;
  }

  /**
   * Takes input up to the part's end, and then returns true. Undefined asks for more. After false, the caller decodes what
   * has been gathered itself. `fits` says whether workers have room for a part of these sizes.
   */
  gather(
    { scanner, gathered, offset }: Gathering,
    io: Buffers,
    isLast: boolean,
    fits: (size: number, outputSize: number) => boolean,
  ): boolean | undefined {
    while (inputLeft(io) > 0) {
      const before = gathered.size;
      gathered.take(io, Math.max(before, MIN_PART_SIZE));
      const size = scanner.scan(gathered.bytes);
      if (size !== undefined) {
        // What the scanner has not vouched for may lie past the end of the stream.
        gathered.giveBack(io, size === false ? before : size);
        return size !== false && fits(size, scanner.outputSize);
      }
      // Memory follows the data: past the usual size, it reads ahead only in proportion to what has been read.
      const mayGoOn = scanner.isUsual(gathered.size) || gathered.size <= 2 * offset;
      if (!mayGoOn || !fits(gathered.size, scanner.outputSize)) return false;
    }
    return !isLast && this.#scheduler?.mayHoldBack() ? undefined : false;
  }
}
