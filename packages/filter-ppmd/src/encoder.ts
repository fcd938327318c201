import {
  type Action,
  type Buffers,
  type CoderContext,
  concatBytes,
  type FilterEncoder,
  inputLeft,
  LzmaError,
  OutputQueue,
  type Scheduler,
} from "@xzkit/core";
import { Engine } from "./engine.js";
import type { PpmdOptions } from "./options.js";

/** Where the last byte under 0xff is. A carry stops there, so all before it is final. */
function carryStop(bytes: Uint8Array): number {
  let at = bytes.length - 1;
  while (at > 0 && bytes[at] === 0xff) at--;
  return at;
}

export class PpmdEncoder implements FilterEncoder<PpmdOptions> {
  readonly canSyncFlush = false;
  readonly #engine: Engine;
  readonly #options: PpmdOptions;
  readonly #scheduler: Scheduler | undefined;
  readonly #queue = new OutputQueue();
  /** The bytes that a carry may still change. A stream starts with a null byte. */
  #unsettled: Uint8Array = Uint8Array.of(0);
  #taken = 0;
  #hasEnded = false;

  constructor(options: PpmdOptions, { scheduler }: CoderContext) {
    this.#engine = new Engine(options);
    this.#engine.exports.startEncoding();
    this.#options = options;
    this.#scheduler = scheduler;
  }

  code(io: Buffers, action: Action): boolean {
    const engine = this.#engine;
    this.#checkSize(io, action);
    while (this.#queue.drain(io)) {
      if (this.#hasEnded) return true;
      if (inputLeft(io) > 0) {
        if (this.#scheduler?.shouldPause()) break;
        const taken = engine.exports.encode(engine.offer(io));
        io.inputPos += taken;
        this.#taken += taken;
      } else {
        if (action !== "finish") break;
        const { size, end_marker = size === undefined } = this.#options;
        engine.exports.finishEncoding(Number(end_marker));
        this.#hasEnded = true;
      }
      this.#collect();
    }
    return false;
  }

  dispose(): void {
    this.#engine.dispose();
  }

  #collect(): void {
    const engine = this.#engine;
    const earlier = this.#unsettled;
    if (engine.hasCarry) earlier.fill(0, 1)[0] = (earlier[0] as number) + 1;
    const bytes = concatBytes([earlier, engine.output(engine.exports.encodedSize())]);
    const settled = this.#hasEnded ? bytes.length : carryStop(bytes);
    this.#queue.push(bytes.subarray(0, settled));
    this.#unsettled = bytes.slice(settled);
  }

  #checkSize(io: Buffers, action: Action): void {
    const { size } = this.#options;
    const given = this.#taken + inputLeft(io);
    if (size === undefined || given === size || (given < size && action !== "finish")) return;
    const amount = action === "finish" ? given : `at least ${given}`;
    throw new LzmaError("OPTIONS", `The size of the PPMd data was stated as ${size}, but ${amount} bytes came`);
  }
}
