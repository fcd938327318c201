import {
  type Action,
  type Buffers,
  type Coder,
  inputLeft,
  type KernelInstance,
  OutputQueue,
  type Scheduler,
} from "@xzkit/core";
import { BYTES_PER_LEVEL, encodeHeader } from "../format.js";
import { type EncoderExports, encoderKernel, INPUT_SIZE } from "./kernel.js";

/** bzip2 leaves this much of a block unused, so not every reader has met a fuller one. */
const BLOCK_MARGIN = 19;
/** Leaves room for seven spare selectors, each for 50 symbols, within the number that readers allow. */
const FLUSHABLE_MARGIN = 400;

/** Writes one bzip2 stream. */
export class Bzip2Encoder implements Coder {
  /** Otherwise a block ends within a byte, which cannot be written until the next block starts. */
  readonly canSyncFlush: boolean;
  readonly #kernel: KernelInstance<EncoderExports>;
  readonly #limit: number;
  readonly #scheduler: Scheduler | undefined;
  readonly #output = new OutputQueue();
  #stage: "collecting" | "sorted" | "ended" | "disposed" = "collecting";

  constructor(level: number, isFlushable: boolean, scheduler: Scheduler | undefined) {
    this.canSyncFlush = isFlushable;
    this.#limit = level * BYTES_PER_LEVEL - (isFlushable ? FLUSHABLE_MARGIN : BLOCK_MARGIN);
    this.#scheduler = scheduler;
    this.#output.push(encodeHeader(level));
    this.#kernel = encoderKernel.acquire();
    this.#kernel.reserve(this.#kernel.exports.memoryFor(0));
    this.#kernel.exports.startStream();
  }

  code(io: Buffers, action: Action): boolean {
    const { exports } = this.#kernel;
    while (this.#output.drain(io)) {
      if (this.#stage === "ended") return true;
      const size = exports.blockSize();
      if (this.#stage === "sorted") {
        this.#queue(exports.writeBlock(this.canSyncFlush));
        this.#stage = "collecting";
      } else if (size < this.#limit && inputLeft(io) > 0) {
        this.#collect(io);
      } else if (size < this.#limit && action === "run") {
        return false;
      } else if (size > 0) {
        exports.sortBlock();
        this.#stage = "sorted";
      } else if (action !== "finish") {
        return true;
      } else {
        this.#queue(exports.writeEnd());
        this.#stage = "ended";
      }
      if (this.#scheduler?.shouldPause()) return false;
    }
    return false;
  }

  dispose(): void {
    if (this.#stage !== "disposed") encoderKernel.release(this.#kernel);
    this.#stage = "disposed";
  }

  #collect(io: Buffers): void {
    const { exports } = this.#kernel;
    const piece = io.input.subarray(io.inputPos, io.inputPos + INPUT_SIZE);
    // Four equal bytes become five, and the block may pass its limit by such a count.
    const mostSize = Math.min(exports.blockSize() + 2 * piece.length, this.#limit + 1);
    this.#kernel.reserve(exports.memoryFor(mostSize));
    this.#kernel.bytes.set(piece, exports.inputAddress());
    io.inputPos += exports.collect(piece.length, this.#limit);
  }

  #queue(size: number): void {
    const start = this.#kernel.exports.outputAddress();
    this.#output.push(this.#kernel.bytes.subarray(start, start + size));
  }
}
