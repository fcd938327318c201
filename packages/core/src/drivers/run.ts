import { NO_BYTES } from "../base/bytes.js";
import { type Buffers, type Coder, step } from "../contract/coder.js";
import type { Scheduler } from "../threads/scheduler.js";
import { complete, completeSync, type Steps } from "../threads/steps.js";
import { OutputCollector } from "./output-collector.js";

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Calls `advance` until it returns true, and gives `io` room for output, up to `limit` bytes in all.
 *
 * @internal
 */
export function collectSync(io: Buffers, limit: number, advance: () => boolean): Uint8Array<ArrayBuffer> {
  const collector = new OutputCollector(0, limit);
  completeSync(collector.collect(io, advance));
  return collector.finish(io);
}

/** Passes all of `input` through a coder, and disposes of it. */
export function* wholeOutput(coder: Coder, input: Uint8Array, expectedSize?: number): Steps<Bytes> {
  const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
  try {
    const collector = new OutputCollector(expectedSize);
    yield* collector.collect(io, () => step(coder, io, "finish"));
    return collector.finish(io);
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
