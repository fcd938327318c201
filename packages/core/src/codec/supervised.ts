import { LzmaError, outputLimitError } from "../base/errors.js";
import { describeValue } from "../base/text.js";
import {
  type Action,
  type Backlog,
  type Buffers,
  type Coder,
  codeWithin,
  outputLeft,
  type Progress,
} from "../contract/coder.js";
import type { CheckedOptions } from "./options.js";

const ACTIONS: readonly unknown[] = ["run", "sync-flush", "full-flush", "finish"];

function isPositionIn(bytes: Uint8Array, position: number): boolean {
  const isBytes = ArrayBuffer.isView(bytes) && bytes.BYTES_PER_ELEMENT === 1;
  return isBytes && Number.isInteger(position) && position >= 0 && position <= bytes.length;
}

/** What the public encoder and decoder share: checked arguments, totals, the output limit, and errors that stick. */
export abstract class SupervisedCoder implements Coder {
  bytesIn = 0;
  bytesOut = 0;
  protected readonly options: CheckedOptions;
  protected hasEnded = false;
  #reported: Progress = { bytesIn: 0, bytesOut: 0 };
  #failure: { error: unknown } | undefined;

  constructor(options: CheckedOptions) {
    options.signal?.throwIfAborted();
    this.options = options;
  }

  protected abstract step(io: Buffers, action: Action): boolean;
  protected abstract release(): void;
  /** Runs once the totals are up to date, with the error of the step if it had one, and returns the one to throw. */
  protected abstract afterStep(error: unknown): unknown;

  get backlog(): Backlog | undefined {
    return undefined;
  }

  code(io: Buffers, action: Action): boolean {
    this.throwIfFailed();
    if (!isPositionIn(io?.input, io?.inputPos) || !isPositionIn(io.output, io.outputPos)) {
      throw new LzmaError("USAGE", "code() needs input and output as Uint8Arrays, with inputPos and outputPos in them");
    }
    if (!ACTIONS.includes(action)) {
      throw new LzmaError(
        "USAGE",
        `code() needs one of the actions ${ACTIONS.join(", ")}, got ${describeValue(action)}`,
      );
    }
    try {
      return this.#supervise(io, action);
    } catch (error) {
      this.#failure = { error };
      this.release();
      throw error;
    }
  }

  dispose(): void {
    if (!this.hasEnded) this.#failure ??= { error: new LzmaError("USAGE", "This coder has been disposed of") };
    this.release();
  }

  protected throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  #supervise(io: Buffers, action: Action): boolean {
    const { signal, onProgress, maxOutputSize = Infinity } = this.options;
    signal?.throwIfAborted();
    const { inputPos, outputPos } = io;
    const allowed = maxOutputSize - this.bytesOut;
    let isDone = false;
    let failure: unknown;
    try {
      // One byte over the limit is what tells too much output from exactly enough.
      isDone =
        outputLeft(io) > allowed
          ? codeWithin({ code: (window, asked) => this.step(window, asked) }, io, action, Infinity, allowed + 1)
          : this.step(io, action);
    } catch (error) {
      failure = error;
    }
    if (io.outputPos - outputPos > allowed) {
      io.outputPos = outputPos + allowed;
      failure = outputLimitError(maxOutputSize);
    }
    this.bytesIn += io.inputPos - inputPos;
    this.bytesOut += io.outputPos - outputPos;
    failure = this.afterStep(failure);
    if (failure) throw failure;

    if (this.hasEnded) this.release();
    if (onProgress) this.#report(onProgress);
    return isDone;
  }

  #report(onProgress: (progress: Progress) => void): void {
    const { input = 0, output = 0 } = this.backlog ?? {};
    const before = this.#reported;
    const bytesIn = Math.max(this.bytesIn - input, before.bytesIn);
    const bytesOut = Math.max(this.bytesOut + output, before.bytesOut);
    if (bytesIn === before.bytesIn && bytesOut === before.bytesOut) return;
    this.#reported = { bytesIn, bytesOut };
    onProgress({ bytesIn, bytesOut });
  }
}
