import { type Action, type Buffers, type Coder, concatBytes, equalBytes, inputLeft, LzmaError } from "@xzkit/core";
import { type Chunking, MAX_ROOM } from "./draw/chunking.js";
import { Breach } from "./failure.js";

/** Both buffers start with this many bytes that are not the coder's, so that no position starts at 0 or is aligned. */
const MARGIN = 3;
const FILLER = 0xa5;

/** The coder wrote more than the driver's limit. */
export class Overflow extends Breach {}

/** Steps a coder as an awkward caller may: with dirty buffers, which are overwritten as soon as they are done with. */
export class Driver {
  /** How many bytes of input the coder has taken. */
  consumed = 0;
  readonly #coder: Coder;
  readonly #chunking: Chunking;
  readonly #limit: number;
  readonly #room: Uint8Array;
  readonly #written: Uint8Array[] = [];
  #size = 0;
  #chunks = 0;
  #steps = 0;

  constructor(coder: Coder, chunking: Chunking, limit: number) {
    this.#coder = coder;
    this.#chunking = chunking;
    this.#limit = limit;
    this.#room = new Uint8Array(MARGIN + Math.min(Math.max(...chunking.output), MAX_ROOM)).fill(FILLER);
  }

  get output(): Uint8Array {
    return concatBytes(this.#written);
  }

  /** Gives the coder `bytes` and then `action`, and yields after each step. */
  *steps(bytes: Uint8Array, action: Action): Generator<void, void> {
    const { input: sizes, endsApart } = this.#chunking;
    for (let at = 0, isLast = false; !isLast; ) {
      const chunk = bytes.subarray(at, at + (sizes[this.#chunks++ % sizes.length] as number));
      isLast = (endsApart ? at : at + chunk.length) === bytes.length;
      at += chunk.length;
      if (yield* this.#offer(chunk, isLast ? action : "run", isLast)) return;
    }
  }

  feed(bytes: Uint8Array, action: Action): this {
    for (const _ of this.steps(bytes, action));
    return this;
  }

  /** True if the coder completes. Output may stay pending for the next chunk, unless this is the last. */
  *#offer(chunk: Uint8Array, action: Action, isLast: boolean): Generator<void, boolean> {
    const input = new Uint8Array(MARGIN + chunk.length).fill(FILLER, 0, MARGIN);
    input.set(chunk, MARGIN);
    const io: Buffers = { input, inputPos: MARGIN, output: this.#room, outputPos: MARGIN };
    let isDone: boolean;
    let isBusy: boolean;
    do {
      isDone = this.#step(io, action);
      const mayHaveMore = io.outputPos > MARGIN || io.output.length === MARGIN;
      isBusy = inputLeft(io) > 0 || action !== "run" || (isLast && mayHaveMore);
      yield;
    } while (!isDone && isBusy);
    if (!equalBytes(input.subarray(MARGIN), chunk)) throw new Breach("buffers", "The coder changed its input");
    this.consumed += io.inputPos - MARGIN;
    input.fill(FILLER);
    return isDone;
  }

  #step(io: Buffers, action: Action): boolean {
    const room = this.#room;
    const sizes = this.#chunking.output;
    io.output = room.subarray(0, MARGIN + (sizes[this.#steps++ % sizes.length] as number));
    io.outputPos = MARGIN;
    const isDone = this.#code(io, action);
    for (let at = 0; at < MARGIN; at++) {
      if (room[at] !== FILLER) throw new Breach("buffers", "The coder wrote before outputPos");
    }
    if (io.outputPos > MARGIN) this.#written.push(room.slice(MARGIN, io.outputPos));
    room.fill(FILLER, MARGIN, io.outputPos);
    this.#size += io.outputPos - MARGIN;
    if (this.#size > this.#limit) throw new Overflow("progress", `The coder wrote ${this.#limit} bytes and went on`);
    return isDone;
  }

  #code(io: Buffers, action: Action): boolean {
    try {
      return this.#coder.code(io, action);
    } catch (error) {
      // The core's guard gives its own findings this code, and gives a cause to what the coder threw.
      const isFinding = error instanceof LzmaError && error.code === "USAGE" && error.cause === undefined;
      throw isFinding ? new Breach("progress", error.message) : error;
    }
  }
}
