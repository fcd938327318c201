import { NO_BYTES } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { type Action, type Backlog, type Buffers, type Coder, outputLeft, totalBacklog } from "../contract/coder.js";
import type { Scheduler } from "../threads/scheduler.js";

/** The buffer between two filters: small enough to stay in the processor's cache. */
export const JOINT_SIZE: number = 64 << 10;

/** Two coders as one: the output of the first is the input of the second. */
export class JoinedCoder implements Coder {
  readonly #first: Coder;
  readonly #second: Coder;
  readonly #isDecoder: boolean;
  readonly #scheduler: Scheduler | undefined;
  readonly #joint = new Uint8Array(JOINT_SIZE);
  #between: Uint8Array = NO_BYTES;
  #isFirstDone = false;
  /** An error of the first coder waits until the bytes before it have come through. */
  #failure: LzmaError | undefined;

  constructor(first: Coder, second: Coder, isDecoder: boolean, scheduler: Scheduler | undefined) {
    this.#first = first;
    this.#second = second;
    this.#isDecoder = isDecoder;
    this.#scheduler = scheduler;
  }

  get backlog(): Backlog {
    return totalBacklog(this.#first.backlog, this.#second.backlog);
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      const firstMoved = this.#between.length === 0 && this.#runFirst(io, action);

      const tail = { input: this.#between, inputPos: 0, output: io.output, outputPos: io.outputPos };
      let isSecondDone: boolean;
      let secondMoved: boolean;
      try {
        isSecondDone = this.#second.code(tail, this.#secondAction(action));
      } finally {
        secondMoved = tail.inputPos > 0 || tail.outputPos > io.outputPos;
        this.#between = this.#between.subarray(tail.inputPos);
        io.outputPos = tail.outputPos;
      }

      if (this.#failure && (isSecondDone || (!secondMoved && outputLeft(io) > 0))) throw this.#failure;
      if (isSecondDone && this.#between.length > 0) {
        throw new LzmaError("CORRUPT", "A filter's data ended before the output of the filter that feeds it");
      }
      if (isSecondDone && this.#isFirstDone) {
        this.#isFirstDone = this.#isDecoder || action === "finish";
        return true;
      }
      if (!(firstMoved || secondMoved) || this.#scheduler?.shouldPause()) return false;
    }
  }

  dispose(): void {
    this.#first.dispose?.();
    this.#second.dispose?.();
  }

  #runFirst(io: Buffers, action: Action): boolean {
    if (this.#isFirstDone || this.#failure) return false;
    const head = { input: io.input, inputPos: io.inputPos, output: this.#joint, outputPos: 0 };
    try {
      this.#isFirstDone = this.#first.code(head, action);
    } catch (error) {
      if (!this.#isDecoder || !(error instanceof LzmaError)) throw error;
      this.#failure = error;
    }
    const hasMoved = head.inputPos > io.inputPos || head.outputPos > 0;
    io.inputPos = head.inputPos;
    this.#between = this.#joint.subarray(0, head.outputPos);
    return hasMoved;
  }

  #secondAction(action: Action): Action {
    if (!this.#isDecoder) return this.#isFirstDone ? action : "run";
    // Data with neither size nor end marker ends as TRUNCATED, and the bytes that a transform holds back belong to it.
    return this.#isFirstDone || this.#failure?.code === "TRUNCATED" ? "finish" : "run";
  }
}
