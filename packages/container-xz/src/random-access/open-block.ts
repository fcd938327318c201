import {
  type Buffers,
  type Check,
  type CoderContext,
  createChainDecoder,
  inputLeft,
  NO_BYTES,
  outputLeft,
} from "@xzkit/core";
import { BlockDecoder } from "../decoder/block-decoder.js";
import { checkSizeOf } from "../format/check-ids.js";
import type { BlockStart } from "./block-start.js";
import { fetchRange, type Reading } from "./reading.js";
import type { XzBlock } from "./types.js";

const MIN_FETCH_SIZE = 64 << 10;
const MAX_FETCH_SIZE = 4 << 20;
/** The most output of one step, which keeps pauses and aborts frequent. */
const STEP_SIZE = 256 << 10;

/**
 * How much to fetch of a Block, after `fetched` bytes, to decode it up to `goal`. It is a guess from the Block's ratio,
 * and grows with what has been read, because each request may cost a round trip.
 */
export function fetchSize({ compressedSize, uncompressedSize }: XzBlock, fetched: number, goal: number): number {
  const expected = Math.ceil((goal / uncompressedSize) * compressedSize) - fetched;
  return Math.min(Math.max(expected + MIN_FETCH_SIZE, fetched), MAX_FETCH_SIZE, compressedSize - fetched);
}

/** A Block that is decoded up to some position, and can go on from there. */
export class OpenBlock {
  readonly block: XzBlock;
  readonly memusage: number;
  readonly #decoder: BlockDecoder;
  readonly #io: Buffers;
  #fetched: number;
  #isVerified = false;

  /** `bytes` is as much of the Block as has been fetched, from its header on. */
  constructor(block: XzBlock, start: BlockStart, bytes: Uint8Array, check: Check | undefined, context: CoderContext) {
    const info = {
      number: block.number,
      dataOffset: block.compressedOffset + start.headerSize,
      checkSize: checkSizeOf(block.checkId),
      filters: start.header.filters,
      compressedSize: start.dataSize,
      uncompressedSize: block.uncompressedSize,
      isFromIndex: true,
    };
    this.block = block;
    this.memusage = start.memusage;
    this.#decoder = new BlockDecoder(info, createChainDecoder(start.chain, context), check);
    this.#io = { input: bytes, inputPos: start.headerSize, output: NO_BYTES, outputPos: 0 };
    this.#fetched = bytes.length;
  }

  /** How much of the Block's data has been decoded. */
  get position(): number {
    return this.#decoder.uncompressedSize;
  }

  /** Fills `target` with the data from `from` on. If that reaches the Block's end, it verifies the Block. */
  *read(from: number, target: Uint8Array): Reading {
    const goal = from + target.length;
    const skipped = new Uint8Array(Math.min(from - this.position, STEP_SIZE));
    while (this.position < from) yield* this.#step(skipped.subarray(0, from - this.position), goal);
    while (this.position < goal) {
      const done = this.position - from;
      yield* this.#step(target.subarray(done, done + STEP_SIZE), goal);
    }
    if (goal === this.block.uncompressedSize) yield* this.#finish();
    this.#io.output = NO_BYTES;
  }

  dispose(): void {
    this.#decoder.dispose();
  }

  *#finish(): Reading {
    // Room for one byte lets the chain show that it has more data than the Index says.
    const spare = new Uint8Array(1);
    while (!this.#isVerified) yield* this.#step(spare, this.position);
  }

  *#step(output: Uint8Array, goal: number): Reading {
    const io = this.#io;
    const { compressedOffset, compressedSize } = this.block;
    io.output = output;
    io.outputPos = 0;
    this.#isVerified = this.#decoder.code(io, this.#fetched === compressedSize ? "finish" : "run");
    if (inputLeft(io) > 0 || outputLeft(io) === 0 || this.#fetched === compressedSize) {
      yield;
      return;
    }
    io.input = yield* fetchRange(compressedOffset + this.#fetched, fetchSize(this.block, this.#fetched, goal));
    io.inputPos = 0;
    this.#fetched += io.input.length;
  }
}
