import { type BinaryInput, toBytes } from "../bytes/convert.js";
import { type Buffers, outputLeft } from "../coder.js";
import { FormatDecoder } from "../decoder.js";
import { LzmaError } from "../errors.js";
import type { FilterIds } from "../filter.js";
import { type CheckedOptions, checkOptions, type DecompressOptions } from "../options.js";
import { Scheduler } from "../threads/scheduler.js";
import { step } from "./run.js";
import { WholeInputDecoder } from "./whole-input.js";

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  const start = Math.max(a.byteOffset, b.byteOffset);
  return a.buffer === b.buffer && start < Math.min(a.byteOffset + a.length, b.byteOffset + b.length);
}

/** Decodes into a fixed buffer, and yields between steps. Returns the size of the output. */
function* fill(
  source: BinaryInput,
  target: BinaryInput,
  options: CheckedOptions,
  scheduler?: Scheduler,
): Generator<void, number> {
  const [input, output] = [toBytes(source), toBytes(target)];
  if (overlap(input, output)) throw new LzmaError("USAGE", "The output buffer overlaps the input");
  const decoder = new FormatDecoder(options, scheduler, input.length);
  const coder = new WholeInputDecoder(decoder, options);
  const io: Buffers = { input, inputPos: 0, output, outputPos: 0 };
  try {
    for (;;) {
      // An exact fit still has its footer to read. Only a spare byte tells it from output that is too long.
      if (outputLeft(io) === 0) Object.assign(io, { output: new Uint8Array(1), outputPos: 0 });
      const isDone = step(coder, io, "finish");
      if (decoder.bytesOut > output.length) {
        throw new LzmaError("OUTPUT_LIMIT", `The output does not fit in the buffer of ${output.length} bytes`);
      }
      if (isDone) return decoder.bytesOut;
      yield;
    }
  } finally {
    coder.dispose();
  }
}

/** Decompresses into the start of `output`, on the calling thread, and returns how many bytes that took. */
export function decompressIntoSync<const Ids extends FilterIds>(
  input: BinaryInput,
  output: BinaryInput,
  options?: DecompressOptions<Ids>,
): number {
  const steps = fill(input, output, checkOptions(options));
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}

/** Decompresses into the start of `output`, and gives how many bytes that took. Leave both alone until it settles. */
export async function decompressInto<const Ids extends FilterIds>(
  input: BinaryInput,
  output: BinaryInput,
  options?: DecompressOptions<Ids>,
): Promise<number> {
  const checked = checkOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  const steps = fill(input, output, checked, scheduler);
  try {
    for (;;) {
      const next = steps.next();
      if (next.done) return next.value;
      if (scheduler.shouldPause()) await scheduler.resume();
    }
  } finally {
    // After an abort, this is what frees the decoder.
    steps.return(0);
  }
}
