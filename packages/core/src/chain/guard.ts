import { asLzmaError, ContractBreach, LzmaError } from "../base/errors.js";
import {
  type Action,
  type Backlog,
  type Buffers,
  type Coder,
  inputLeft,
  outputLeft,
  type Side,
} from "../contract/coder.js";
import type { Scheduler } from "../threads/scheduler.js";

function movedWithin(before: number, after: number, limit: number): boolean {
  return Number.isInteger(after) && after >= before && after <= limit;
}

/** Holds a plug-in's coder to the contract, so that its faults become errors that name it, not hangs or lost bytes. */
export class GuardedCoder<Inner extends Coder = Coder> implements Coder {
  readonly inner: Inner;
  readonly #subject: string;
  readonly #side: Side;
  readonly #scheduler: Pick<Scheduler, "isPaused"> | undefined;
  #hasEnded = false;
  #isDisposed = false;
  #failure: unknown;

  /** `owner` is what messages call the plug-in: `"the filter xor"`. */
  constructor(create: () => Inner, owner: string, side: Side, scheduler: Pick<Scheduler, "isPaused"> | undefined) {
    this.#subject = `The ${side} of ${owner}`;
    this.#side = side;
    this.#scheduler = scheduler;
    try {
      this.inner = create();
    } catch (error) {
      throw asLzmaError(error, "OPTIONS", `${this.#subject} could not start`);
    }
    if (typeof this.inner?.code !== "function") this.#blame("has no function code");
  }

  get backlog(): Backlog | undefined {
    return this.#isDisposed ? undefined : this.inner.backlog;
  }

  code(io: Buffers, action: Action): boolean {
    if (this.#failure) throw this.#failure;
    if (this.#hasEnded) return true;
    // Its memory may be another coder's by now.
    if (this.#isDisposed) this.#blame("was used after dispose()");
    try {
      return this.#step(io, action);
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  restart(): boolean {
    this.#hasEnded = this.inner.restart?.() !== true;
    return !this.#hasEnded;
  }

  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    try {
      this.inner.dispose?.();
    } catch (error) {
      throw asLzmaError(error, "USAGE", `${this.#subject} failed to free itself`);
    }
  }

  #step(io: Buffers, action: Action): boolean {
    // The plug-in gets its own copy, so that positions out of range never reach the caller.
    const own = { input: io.input, inputPos: io.inputPos, output: io.output, outputPos: io.outputPos };
    let isDone: boolean;
    try {
      isDone = this.inner.code(own, action) === true;
    } catch (error) {
      this.#adopt(io, own);
      const isAboutData = this.#side === "decoder" && !(error instanceof ContractBreach);
      throw asLzmaError(error, isAboutData ? "CORRUPT" : "USAGE", `${this.#subject} failed`);
    }
    const hasMoved = own.inputPos !== io.inputPos || own.outputPos !== io.outputPos;
    this.#adopt(io, own);

    if (isDone && this.#side === "encoder") {
      // Only a flush or a finish can complete.
      if (action === "run") isDone = false;
      else if (inputLeft(io) > 0) this.#blame("said it was done with input left");
    }
    if (!isDone && !hasMoved) this.#explainStandstill(io, action);
    this.#hasEnded = isDone && (this.#side === "decoder" || action === "finish");
    return isDone;
  }

  #adopt(io: Buffers, own: Buffers): void {
    if (own.input !== io.input || own.output !== io.output) this.#blame("replaced a buffer");
    if (!movedWithin(io.inputPos, own.inputPos, io.input.length)) this.#blame("moved inputPos out of range");
    if (!movedWithin(io.outputPos, own.outputPos, io.output.length)) this.#blame("moved outputPos out of range");
    io.inputPos = own.inputPos;
    io.outputPos = own.outputPos;
  }

  #explainStandstill(io: Buffers, action: Action): void {
    const isStarved = inputLeft(io) === 0;
    if (outputLeft(io) === 0 || (isStarved && action === "run") || this.#scheduler?.isPaused) return;
    if (isStarved && this.#side === "decoder") {
      throw new LzmaError("TRUNCATED", `${this.#subject} reached the end of the input before the end of its data`);
    }
    this.#blame("stopped making progress");
  }

  #blame(fault: string): never {
    throw new LzmaError("USAGE", `${this.#subject} ${fault}`);
  }
}
