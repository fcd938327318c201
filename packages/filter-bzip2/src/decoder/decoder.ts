import { type Action, type Buffers, type Coder, LzmaError, putOutput, type Scheduler } from "@xzkit/core";
import { BYTES_PER_LEVEL, levelOf, notBzip2, truncated } from "../format.js";
import { HeaderReader } from "../header-reader.js";
import { BitReader, type Steps } from "./bit-reader.js";
import { BlockReader } from "./block-reader.js";
import { decoderKernel } from "./kernel.js";

const BLOCK_MAGIC = 0x3141_5926_5359;
const END_MAGIC = 0x1772_4538_5090;

/** Reads one bzip2 stream, and not a byte more. */
export class Bzip2Decoder implements Coder {
  readonly #maxLevel: number;
  readonly #verifies: boolean;
  readonly #scheduler: Scheduler | undefined;
  readonly #kernel = decoderKernel.acquire();
  readonly #bits = new BitReader();
  readonly #steps = this.#readStream();
  #failure: unknown;
  #isDisposed = false;

  constructor(maxLevel: number, verifies: boolean, scheduler: Scheduler | undefined) {
    this.#maxLevel = maxLevel;
    this.#verifies = verifies;
    this.#scheduler = scheduler;
  }

  code(io: Buffers, action: Action): boolean {
    if (this.#failure) throw this.#failure;
    this.#bits.io = io;
    try {
      for (;;) {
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
    const capacity = (yield* this.#readLevel()) * BYTES_PER_LEVEL;
    const { exports } = this.#kernel;
    this.#kernel.reserve(exports.memoryFor(capacity));
    let streamCrc = 0;
    for (let number = 1; ; number++) {
      const name = `Block ${number} of the bzip2 stream`;
      const magic = yield* this.#bits.read(48);
      if (magic !== BLOCK_MAGIC && magic !== END_MAGIC) {
        throw new LzmaError("CORRUPT", `${name} is damaged: it starts with neither a block's mark nor the end mark`);
      }
      const crc = yield* this.#bits.read(32);
      if (magic === END_MAGIC) return this.#verify("The bzip2 stream", crc, streamCrc);

      yield* new BlockReader(this.#bits, this.#kernel, name).read(capacity);
      yield* this.#deliverBlock();
      if (exports.lacksLastCount()) throw new LzmaError("CORRUPT", `${name} is damaged: its last run has no count`);
      this.#verify(name, crc, exports.blockCrc());
      streamCrc = ((streamCrc << 1) | (streamCrc >>> 31)) ^ crc;
    }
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
    if (this.#verifies && stored !== computed >>> 0) {
      throw new LzmaError("CHECK", `${subject} is damaged: its CRC does not match its data`);
    }
  }
}
