import { NO_BYTES } from "../base/bytes.js";
import { type Action, type Buffers, type Coder, inputLeft, step } from "../contract/coder.js";
import type { Scheduler } from "../threads/scheduler.js";

const CHUNK_SIZE = 256 << 10;

export type Chunks<Result = void> = AsyncGenerator<Uint8Array<ArrayBuffer>, Result, undefined>;

/** One thing for a coder to do. */
export interface Order {
  input: Uint8Array;
  action: Action;
  /** Runs when the order's turn has come. It may give another action to take. */
  prepare?(): Action | undefined;
}

export const RUN: Order = { input: NO_BYTES, action: "run" };
export const FINISH: Order = { input: NO_BYTES, action: "finish" };

/** The one output buffer of all streams, so that an idle stream holds none. A step borrows it. */
let spare: Uint8Array<ArrayBuffer> | undefined;

function borrowOutput(): Uint8Array<ArrayBuffer> {
  const output = spare ?? new Uint8Array(CHUNK_SIZE);
  spare = undefined;
  return output;
}

/**
 * Passes on a stream's chunks for a reader that is done with each when it asks for the next. The next is written to the
 * same memory, which spares the page faults and the collections that new buffers cost.
 *
 * @internal
 */
export async function* reusingChunks(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>): Chunks {
  for await (const chunk of chunks) {
    yield chunk;
    if (chunk.length === CHUNK_SIZE) spare = chunk;
  }
}

/** What a step has written, for the reader to keep. A full buffer goes to it uncopied. */
function takeOutput(io: Buffers): Uint8Array<ArrayBuffer> | undefined {
  const output = io.output as Uint8Array<ArrayBuffer>;
  const size = io.outputPos;
  io.output = NO_BYTES;
  io.outputPos = 0;
  if (size === output.length) return output;
  spare = output;
  return size > 0 ? output.slice(0, size) : undefined;
}

/** Carries out one order, only as fast as the output is taken, so memory stays flat. Returns whether the coder has ended. */
async function* carryOut(order: Order, coder: Coder, scheduler: Scheduler): Chunks<boolean> {
  const action = order.prepare?.() ?? order.action;
  const io = { input: order.input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
  for (;;) {
    if (scheduler.shouldPause()) await scheduler.resume();
    io.output = borrowOutput();
    let isDone: boolean;
    let chunk: Uint8Array<ArrayBuffer> | undefined;
    try {
      isDone = step(coder, io, action);
    } finally {
      // Also before an error: what was decoded up to there belongs to the caller.
      chunk = takeOutput(io);
      if (chunk) yield chunk;
    }
    if (isDone) return action === "run" || action === "finish";
    if (action === "run" && inputLeft(io) === 0 && !chunk && !scheduler.isPaused) return false;
  }
}

/**
 * The loop under every kind of stream. It asks for an order once the one before is complete and its output has been
 * taken, and disposes of the coder at the end.
 */
export async function* pump(nextOrder: () => Promise<Order>, coder: Coder, scheduler: Scheduler): Chunks {
  try {
    for (;;) {
      const arrival = nextOrder();
      // The work may end before this is awaited.
      arrival.catch(() => {});
      // While the source is silent, workers may finish Blocks that the reader is waiting for.
      while (await scheduler.replyComesBefore(arrival)) if (yield* carryOut(RUN, coder, scheduler)) return;
      if (yield* carryOut(await arrival, coder, scheduler)) return;
    }
  } finally {
    coder.dispose?.();
  }
}
