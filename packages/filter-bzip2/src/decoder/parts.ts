import { type Part, type PartedDecoder, type PartTask, partTask, type Task } from "@xzkit/core";
import { BYTES_PER_LEVEL } from "../format.js";
import { type BlockStart, Bzip2Decoder } from "./decoder.js";
import { decoderMemusage } from "./kernel.js";
import { crcAfter, findMark } from "./marks.js";

// The blocks of one stream on several threads. Each is found by the mark that follows it.
export interface Details {
  level: number;
  verifies: boolean;
  /** Absent for a whole stream. */
  start?: BlockStart;
}

/** Runs can make a block up to 51 times its size. One that grows more than this is left to the calling thread. */
const MAX_GROWTH = 8;
const MAX_RATIO = 256;

/** The most output that a worker may make of `size` bytes, which hold `blocks` blocks. */
export function outputAllowed(level: number, blocks: number, size: number): number {
  return Math.min(MAX_GROWTH * blocks * level * BYTES_PER_LEVEL, MAX_RATIO * size);
}

/** Data that does not shrink grows by under 2%, and a little for the tables. */
export function usualSizeOf(level: number, blocks: number): number {
  return 1.1 * blocks * level * BYTES_PER_LEVEL;
}

class Block implements Part<Details> {
  readonly details: Required<Details>;
  readonly memusage: number;
  outputSize = 0;
  readonly #decoder: Bzip2Decoder;
  #scanned = 0;
  #found: { crc: number; next: BlockStart; isLast: boolean } | undefined;

  constructor(decoder: Bzip2Decoder, start: BlockStart, verifies: boolean) {
    this.details = { level: start.level, verifies, start };
    this.memusage = decoderMemusage(start.level);
    this.#decoder = decoder;
  }

  isUsual(size: number): boolean {
    return size <= usualSizeOf(this.details.level, 1);
  }

  scan(bytes: Uint8Array): number | undefined {
    const { level, start } = this.details;
    const mark = findMark(bytes, this.#scanned);
    this.#scanned = bytes.length;
    if (!mark) return undefined;
    const crc = crcAfter(start, bytes);
    const next = { level, byte: bytes[mark.end - 1] as number, bitCount: mark.bitCount };
    this.#found = { crc, next, isLast: mark.isEnd };
    this.outputSize = outputAllowed(level, 1, mark.end);
    return mark.end;
  }

  next(): Block | undefined {
    const found = this.#found;
    return found && !found.isLast ? new Block(this.#decoder, found.next, this.details.verifies) : undefined;
  }

  skip(): void {
    if (this.#found) this.#decoder.skipBlock(this.#found.crc, this.#found.next, this.#found.isLast);
  }
}

export class PartedBzip2Decoder extends Bzip2Decoder implements PartedDecoder<Details> {
  nextPart(): Block | undefined {
    const start = this.blockStart;
    return start && new Block(this, start, this.verifies);
  }
}

export const decodeBzip2Task: PartTask<Details> = /* @__PURE__ */ partTask(
  "bzip2-decode",
  ({ level, verifies, start }, { scheduler }) => new Bzip2Decoder(level, verifies, scheduler, start),
);

/** What a worker's script passes to `serveTasks` to decode bzip2. */
export const bzip2Tasks: readonly Task[] = [decodeBzip2Task as Task];
