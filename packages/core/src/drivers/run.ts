import { NO_BYTES, toBytes } from "../bytes/convert.js";
import { OutputCollector } from "../bytes/output-collector.js";
import { type Action, type Buffers, type Coder, codeWithin } from "../coder.js";
import type { Scheduler } from "../threads/scheduler.js";

// Steps of this size keep progress reports, aborts and pauses frequent even when a coder never asks for one.
const MAX_STEP_INPUT = 256 << 10;
const MAX_STEP_OUTPUT = 1 << 20;

/** Runs one bounded step of a coder. */
export function step(coder: Coder, io: Buffers, action: Action): boolean {
  // A buffer that was transferred meanwhile looks empty, and must not pass for the end of the data.
  if (io.input.length === 0) toBytes(io.input);
  return codeWithin(coder, io, action, MAX_STEP_INPUT, MAX_STEP_OUTPUT);
}

/** Passes all of `input` through a coder, disposes of it, and returns its output. */
export function runToEndSync(coder: Coder, input: Uint8Array, expectedSize?: number): Uint8Array<ArrayBuffer> {
  const collector = new OutputCollector(expectedSize);
  const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
  try {
    do collector.makeRoom(io);
    while (!step(coder, io, "finish"));
    return collector.finish(io);
  } finally {
    coder.dispose?.();
  }
}

/** Passes all of `input` through a coder, pausing as the scheduler asks, disposes of it, and returns its output. */
export async function runToEnd(
  coder: Coder,
  input: Uint8Array,
  scheduler: Scheduler,
  expectedSize?: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const collector = new OutputCollector(expectedSize);
  const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
  try {
    for (;;) {
      collector.makeRoom(io);
      if (step(coder, io, "finish")) return collector.finish(io);
      if (scheduler.shouldPause()) await scheduler.resume();
    }
  } finally {
    coder.dispose?.();
  }
}
