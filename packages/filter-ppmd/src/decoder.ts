import {
  type Action,
  type Buffers,
  type Coder,
  type CoderContext,
  FieldReader,
  inputLeft,
  LzmaError,
  OutputQueue,
  type Scheduler,
  viewOf,
} from "@xzkit/core";
import { BUFFER_SIZE, Engine } from "./engine.js";
import type { PpmdOptions } from "./options.js";

/** A null byte, and the range decoder's first 32 bits. */
const START_SIZE = 5;
/** Why the kernel returned, by its number. */
const STOPS = ["full", "starved", "marker", "damaged"] as const;

const SUSPECTS = "it is damaged, or the options are not those it was written with";

type Stop = (typeof STOPS)[number];
/** What comes next: a marker is sought once the stated size is reached, and the last bytes follow a marker. */
type Phase = "start" | "data" | "marker" | "last-bytes" | "end";

export class PpmdDecoder implements Coder {
  readonly #engine: Engine;
  readonly #size: number;
  readonly #scheduler: Scheduler | undefined;
  readonly #start = new FieldReader();
  readonly #queue = new OutputQueue();
  #phase: Phase = "start";
  #decoded = 0;
  /** It is thrown once the bytes before it are out. */
  #failure: LzmaError | undefined;

  constructor(options: PpmdOptions, { scheduler }: CoderContext) {
    this.#engine = new Engine(options);
    this.#size = options.size ?? Infinity;
    this.#scheduler = scheduler;
  }

  code(io: Buffers, action: Action): boolean {
    while (this.#queue.drain(io)) {
      if (this.#failure) throw this.#failure;
      if (this.#phase === "end") return true;
      if (this.#scheduler?.shouldPause()) break;
      const isStarved = this.#phase === "start" ? !this.#readStart(io) : this.#decode(io) === "starved";
      if (!isStarved || inputLeft(io) > 0) continue;
      if (action === "finish") this.#failure ??= this.#cutShort();
      if (this.#failure) continue;
      this.#queue.drain(io);
      break;
    }
    return false;
  }

  dispose(): void {
    this.#engine.dispose();
  }

  #readStart(io: Buffers): boolean {
    const start = this.#start.read(io, START_SIZE);
    if (!start) return false;
    const firstCode = viewOf(start).getUint32(1);
    if (start[0] !== 0 || firstCode === 0xffff_ffff) this.#fail("is damaged at its start, or is not PPMd");
    this.#engine.exports.startDecoding(firstCode);
    this.#phase = "data";
    return true;
  }

  #decode(io: Buffers): Stop {
    const engine = this.#engine;
    const phase = this.#phase;
    const room = phase === "data" ? Math.min(BUFFER_SIZE, this.#size - this.#decoded) : Number(phase === "marker");
    const stop = STOPS[engine.exports.decode(engine.offer(io), room)] as Stop;
    const produced = engine.exports.decodedSize();
    io.inputPos += engine.exports.inputUsed();
    if (phase === "marker" && (produced > 0 || stop === "damaged")) {
      this.#fail(`does not end at its stated size of ${this.#size} bytes: ${SUSPECTS}`);
    } else {
      this.#decoded += produced;
      this.#queue.push(engine.output(produced));
      this.#judge(stop);
    }
    return stop;
  }

  #judge(stop: Stop): void {
    if (stop === "damaged") this.#fail(`cannot be decoded: ${SUSPECTS}`);
    if (stop === "marker") this.#phase = "last-bytes";
    if (stop !== "full") return;
    const isFinished = this.#engine.exports.isRangeFinished() !== 0;
    if (this.#phase === "last-bytes") {
      this.#phase = "end";
      if (!isFinished) this.#fail(`cannot be decoded: ${SUSPECTS}`);
      else if (this.#size !== Infinity && this.#size !== this.#decoded) {
        this.#fail(`holds ${this.#decoded} bytes, but its stated size is ${this.#size}`);
      }
    } else if (this.#decoded === this.#size) {
      // A marker starts with an escape, which a finished range cannot give: so none follows.
      this.#phase = isFinished ? "end" : "marker";
    }
  }

  #fail(fault: string): void {
    this.#failure = new LzmaError("CORRUPT", `The PPMd data ${fault}`);
  }

  #cutShort(): LzmaError {
    if (this.#size !== Infinity) {
      return new LzmaError("TRUNCATED", `The PPMd data is cut short after ${this.#decoded} of ${this.#size} bytes`);
    }
    const advice = "it is cut short, or it was written without one and needs the option size";
    return new LzmaError("TRUNCATED", `The PPMd data ends with no end marker: ${advice}`);
  }
}
