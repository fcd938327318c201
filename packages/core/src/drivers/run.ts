import { NO_BYTES } from "../base/bytes.js";
import { type Buffers, type Coder, step } from "../contract/coder.js";
import type { Scheduler } from "../threads/scheduler.js";
import { complete, type Steps } from "../threads/steps.js";
import { OutputCollector } from "./output-collector.js";

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * The one loop that runs a coder into an output that grows. `advance` moves the coder on by a step, and says whether
 * enough has been done.
 */
export function* collect(io: Buffers, collector: OutputCollector, advance: () => boolean): Steps<Bytes> {
  for (;;) {
    collector.makeRoom(io);
    if (advance()) return collector.finish(io);
    yield;
  }
}

/** Passes all of `input` through a coder, and disposes of it. */
export function* wholeOutput(coder: Coder, input: Uint8Array, expectedSize?: number): Steps<Bytes> {
  const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
  try {
    return yield* collect(io, new OutputCollector(expectedSize), () => step(coder, io, "finish"));
  } finally {
    coder.dispose?.();
  }
}

/** Passes all of `input` through a coder, pausing as the scheduler asks, disposes of it, and returns its output. */
export function runToEnd(
  coder: Coder,
  input: Uint8Array,
  scheduler: Scheduler,
  expectedSize?: number,
): Promise<Uint8Array<ArrayBuffer>> {
  return complete(wholeOutput(coder, input, expectedSize), scheduler);
}
