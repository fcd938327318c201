import { NO_BYTES } from "../base/bytes.js";
import { type Action, type Coder, inputLeft, step } from "../contract/coder.js";
import type { Scheduler } from "../threads/scheduler.js";

const CHUNK_SIZE = 256 << 10;

export type Chunks<Result = void> = AsyncGenerator<Uint8Array<ArrayBuffer>, Result, undefined>;

/** One thing for a coder to do. */
export interface Order {
  input: Uint8Array;
  action: Action;
  /** Runs when the order's turn has come. */
  prepare?(): void;
}

export const RUN: Order = { input: NO_BYTES, action: "run" };
export const FINISH: Order = { input: NO_BYTES, action: "finish" };

/** Carries out one order at a time, and only as fast as the output is taken, so memory stays flat. */
class OrderRunner {
  readonly #coder: Coder;
  readonly #scheduler: Scheduler;
  #output = new Uint8Array(0);

  constructor(coder: Coder, scheduler: Scheduler) {
    this.#coder = coder;
    this.#scheduler = scheduler;
  }

  /** Yields the output for one order, and returns whether the coder has ended. */
  async *run({ input, action, prepare }: Order): Chunks<boolean> {
    prepare?.();
    const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
    for (;;) {
      if (this.#output.length === 0) this.#output = new Uint8Array(CHUNK_SIZE);
      io.output = this.#output;
      io.outputPos = 0;
      let isDone: boolean;
      try {
        isDone = step(this.#coder, io, action);
      } finally {
        // Also before an error: what was decoded up to there belongs to the caller.
        if (io.outputPos > 0) yield this.#takeOutput(io.outputPos);
      }
      if (isDone) return action === "run" || action === "finish";
      const isIdle = action === "run" && inputLeft(io) === 0 && io.outputPos === 0 && !this.#scheduler.isPaused;
      if (this.#scheduler.shouldPause()) await this.#scheduler.resume();
      if (isIdle) return false;
    }
  }

  #takeOutput(size: number): Uint8Array<ArrayBuffer> {
    const output = this.#output;
    if (size < output.length) return output.slice(0, size);
    this.#output = new Uint8Array(0);
    return output;
  }
}

/**
 * The loop under every kind of stream. It asks for an order once the one before is complete and its output has been
 * taken, and disposes of the coder at the end.
 */
export async function* pump(nextOrder: () => Promise<Order>, coder: Coder, scheduler: Scheduler): Chunks {
  const runner = new OrderRunner(coder, scheduler);
  try {
    for (;;) {
      const arrival = nextOrder();
      // The work may end before this is awaited.
      arrival.catch(() => {});
      // While the source is silent, workers may finish Blocks that the reader is waiting for.
      while (await scheduler.replyComesBefore(arrival)) if (yield* runner.run(RUN)) return;
      if (yield* runner.run(await arrival)) return;
    }
  } finally {
    coder.dispose?.();
  }
}
