import { type Action, type Buffers, type Coder, LzmaError, putOutput, type Scheduler } from "@xzkit/core";
import { BLOCK_MARK, BYTES_PER_LEVEL, END_MARK, foldCrc, levelOf, notBzip2, truncated } from "../format.js";
import { HeaderReader } from "../header-reader.js";
import { BitReader, type Steps } from "./bit-reader.js";
import { BlockReader } from "./block-reader.js";
import { decoderKernel } from "./kernel.js";

/** Where a block starts: after its mark, within a byte. */
export interface BlockStart {
  level: number;
  /** The byte in which the mark ends. */
  byte: number;
  /** How many of its low bits belong to the block. */
  bitCount: number;
}

/** Reads one bzip2 stream, and not a byte more. */
export class Bzip2Decoder implements Coder {
  /** Set to have it return before each block. */
  stopsAtParts = false;
  protected readonly verifies: boolean;
  readonly #maxLevel: number;
  readonly #scheduler: Scheduler | undefined;
  readonly #kernel = decoderKernel.acquire();
  readonly #bits = new BitReader();
  readonly #steps: Steps;
  #level = 0;
  #number = 1;
  #streamCrc = 0;
  #isAtBlock = false;
  #hasEndMark = false;
  #failure: unknown;
  #isDisposed = false;

  /** With `lone`, it reads only the block that starts there, and the mark after it. */
  constructor(maxLevel: number, verifies: boolean, scheduler: Scheduler | undefined, lone?: BlockStart) {
    this.#steps = lone ? this.#readLoneBlock(lone) : this.#readStream();
    this.#maxLevel = maxLevel;
    this.verifies = verifies;
    this.#scheduler = scheduler;
  }

  /** How many blocks it has read to their ends. */
  get blocksRead(): number {
    return this.#number - 1;
  }

  /** Where it stands, if that is before a block. */
  get blockStart(): BlockStart | undefined {
    return this.#isAtBlock && !this.#hasEndMark ? { level: this.#level, ...this.#bits.unread } : undefined;
  }

  /** Counts a block with this CRC, which has been read elsewhere with the mark after it. */
  skipBlock(crc: number, next: BlockStart, isLast: boolean): void {
    this.#countBlock(crc);
    this.#bits.unread = next;
    this.#hasEndMark = isLast;
  }

  code(io: Buffers, action: Action): boolean {
    if (this.#failure) throw this.#failure;
    this.#bits.io = io;
    try {
      for (;;) {
        if (this.stopsAtParts && this.blockStart) return false;
        const { done, value: need } = this.#steps.next();
        if (done) return true;
        if (need === "input" && action === "finish") throw truncated();
        if (need !== "pause" || this.#scheduler?.shouldPause()) return false;
      }
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  dispose(): void {
    if (!this.#isDisposed) decoderKernel.release(this.#kernel);
    this.#isDisposed = true;
  }

  *#readStream(): Steps {
    this.#level = yield* this.#readLevel();
    yield* this.#readMark();
    for (;;) {
      this.#isAtBlock = true;
      yield "pause";
      this.#isAtBlock = false;
      if (this.#hasEndMark) break;
      yield* this.#readBlock();
    }
    this.#verify("The bzip2 stream", yield* this.#bits.read(32), this.#streamCrc);
  }

  *#readLoneBlock(start: BlockStart): Steps {
    this.#level = start.level;
    this.#bits.unread = start;
    yield* this.#readBlock();
  }

  get #blockName(): string {
    return `Block ${this.#number} of the bzip2 stream`;
  }

  *#readMark(): Steps {
    const mark = yield* this.#bits.read(48);
    this.#hasEndMark = mark === END_MARK;
    if (mark === BLOCK_MARK || mark === END_MARK) return;
    throw new LzmaError(
      "CORRUPT",
      `${this.#blockName} is damaged: it starts with neither a block's mark nor the end mark`,
    );
  }

  /** Reads a block from after its mark, and the next mark. */
  *#readBlock(): Steps {
    const name = this.#blockName;
    const capacity = this.#level * BYTES_PER_LEVEL;
    const { exports } = this.#kernel;
    this.#kernel.reserve(exports.memoryFor(capacity));
    const crc = yield* this.#bits.read(32);
    yield* new BlockReader(this.#bits, this.#kernel, name).read(capacity);
    yield* this.#deliverBlock();
    if (exports.lacksLastCount()) throw new LzmaError("CORRUPT", `${name} is damaged: its last run has no count`);
    this.#verify(name, crc, exports.blockCrc());
    this.#countBlock(crc);
    yield* this.#readMark();
  }

  #countBlock(crc: number): void {
    this.#number++;
    this.#streamCrc = foldCrc(this.#streamCrc, crc);
  }

  *#readLevel(): Steps<number> {
    const header = new HeaderReader();
    while (header.read(this.#bits.io) === undefined) yield "input";
    if (!header.read(this.#bits.io)) throw notBzip2(header.head(this.#bits.io));
    const level = levelOf(header.taken);
    if (level <= this.#maxLevel) return level;
    const reason = `The bzip2 stream has level ${level}, over the filter's level of ${this.#maxLevel}`;
    throw new LzmaError("OPTIONS", `${reason}; leave that option out to read any stream`);
  }

  *#deliverBlock(): Steps {
    const { exports, bytes } = this.#kernel;
    const start = exports.outputAddress();
    for (let size = exports.expand(); size > 0; size = exports.expand()) {
      let sent = putOutput(this.#bits.io, bytes.subarray(start, start + size));
      while (sent < size) {
        yield "output";
        sent += putOutput(this.#bits.io, bytes.subarray(start + sent, start + size));
      }
      yield "pause";
    }
  }

  #verify(subject: string, stored: number, computed: number): void {
    if (this.verifies && stored !== computed >>> 0) {
      throw new LzmaError("CHECK", `${subject} is damaged: its CRC does not match its data`);
    }
  }
}
