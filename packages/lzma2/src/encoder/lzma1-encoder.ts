import {
  type Action,
  type Backlog,
  type Buffers,
  type CoderContext,
  type FilterEncoder,
  inputLeft,
  LzmaError,
  OutputQueue,
} from "@xzkit/core";
import { literalBitsOf, modelOf } from "../model.js";
import type { Lzma1Options } from "../options.js";
import { EncodingEngine } from "./engine.js";

export class Lzma1Encoder implements FilterEncoder<Lzma1Options> {
  readonly canSyncFlush = false;
  readonly #engine: EncodingEngine;
  readonly #options: Lzma1Options;
  readonly #context: CoderContext;
  readonly #queue = new OutputQueue();
  readonly #start: number;
  #hasEnded = false;

  constructor(options: Lzma1Options, context: CoderContext) {
    this.#engine = new EncodingEngine(options, literalBitsOf(options), context);
    this.#engine.resetState(modelOf(options));
    this.#options = options;
    this.#context = context;
    this.#start = this.#engine.position;
  }

  get backlog(): Backlog {
    return this.#engine.backlog;
  }

  code(io: Buffers, action: Action): boolean {
    const engine = this.#engine;
    this.#checkSize(io, action);
    while (this.#queue.drain(io)) {
      const output = engine.takeOutput();
      if (output.length > 0) {
        this.#queue.push(output);
      } else if (this.#hasEnded) {
        return true;
      } else if (engine.hasCaughtUp(io, action)) {
        if (this.#options.end_marker ?? this.#options.size === undefined) engine.encodeEndMarker();
        engine.finishRange();
        this.#hasEnded = true;
      } else {
        if (this.#context.scheduler?.shouldPause()) break;
        if (engine.hasParse) engine.encode(Infinity);
        else if (!engine.prepare(io, action)) break;
      }
    }
    return false;
  }

  dispose(): void {
    this.#engine.dispose();
  }

  #checkSize(io: Buffers, action: Action): void {
    const { size } = this.#options;
    const given = this.#engine.window.end - this.#start + inputLeft(io);
    if (size === undefined || given === size || (given < size && action !== "finish")) return;
    const amount = action === "finish" ? given : `at least ${given}`;
    throw new LzmaError("OPTIONS", `The size of the LZMA data was stated as ${size}, but ${amount} bytes came`);
  }
}
