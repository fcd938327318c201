import { type BinaryInput, textToBytes, toBytes } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { FormatDecoder } from "../codec/decoder.js";
import { type CheckedOptions, type CompressOptions, checkOptions, type DecompressOptions } from "../codec/options.js";
import { WholeInputDecoder } from "../codec/whole-input.js";
import { type Buffers, type Coder, outputLeft, type Progress, step } from "../contract/coder.js";
import type { FilterIds } from "../contract/filter.js";
import type { Scheduler } from "../threads/scheduler.js";
import { completeSync, type Steps } from "../threads/steps.js";
import { compressMemusage } from "./compress.js";
import { openEncoder } from "./encoder.js";
import { type Direction, runOneCall } from "./one-call-job.js";

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  const start = Math.max(a.byteOffset, b.byteOffset);
  return a.buffer === b.buffer && start < Math.min(a.byteOffset + a.length, b.byteOffset + b.length);
}

/** The coder of one direction, and where its totals are. */
type Open = (
  options: CheckedOptions,
  scheduler: Scheduler | undefined,
  inputSize: number,
) => [Coder, Readonly<Progress>];

const decoding: Open = (options, scheduler, inputSize) => {
  const decoder = new FormatDecoder(options, scheduler, inputSize);
  return [new WholeInputDecoder(decoder, options), decoder];
};

const encoding: Open = (...settings) => {
  const encoder = openEncoder(...settings);
  return [encoder, encoder];
};

/** Codes into a fixed buffer, and yields between steps. Returns the size of the output. */
function* fill(
  open: Open,
  input: Uint8Array,
  target: BinaryInput,
  options: CheckedOptions,
  scheduler?: Scheduler,
): Steps<number> {
  const output = toBytes(target);
  if (overlap(input, output)) throw new LzmaError("USAGE", "The output buffer overlaps the input");
  const [coder, totals] = open(options, scheduler, input.length);
  const io: Buffers = { input, inputPos: 0, output, outputPos: 0 };
  try {
    for (;;) {
      // An exact fit still has its footer to read. Only a spare byte tells it from output that is too long.
      if (outputLeft(io) === 0) Object.assign(io, { output: new Uint8Array(1), outputPos: 0 });
      const isDone = step(coder, io, "finish");
      if (totals.bytesOut > output.length) {
        throw new LzmaError("OUTPUT_LIMIT", `The output does not fit in the buffer of ${output.length} bytes`);
      }
      if (isDone) return totals.bytesOut;
      yield;
    }
  } finally {
    coder.dispose?.();
  }
}

/** Decompresses into the start of `output`, on the calling thread, and returns how many bytes that took. */
export function decompressIntoSync<const Ids extends FilterIds>(
  input: BinaryInput,
  output: BinaryInput,
  options?: DecompressOptions<Ids>,
): number {
  return completeSync(fill(decoding, toBytes(input), output, checkOptions(options)));
}

/** Decompresses into the start of `output`, and gives how many bytes that took. Leave both alone until it settles. */
export async function decompressInto<const Ids extends FilterIds>(
  input: BinaryInput | Blob,
  output: BinaryInput,
  options?: DecompressOptions<Ids>,
): Promise<number> {
  const steps: Direction<number>["steps"] = (bytes, checked, scheduler) =>
    fill(decoding, bytes, output, checked, scheduler);
  return runOneCall({ steps }, input, checkOptions(options));
}

/** Compresses into the start of `output`, on the calling thread, and returns how many bytes that took. */
export function compressIntoSync<const Ids extends FilterIds>(
  input: BinaryInput | string,
  output: BinaryInput,
  options?: CompressOptions<Ids>,
): number {
  return completeSync(fill(encoding, textToBytes(input), output, checkOptions(options)));
}

/** Compresses into the start of `output`, and gives how many bytes that took. `compressBound` tells a size that is enough. */
export async function compressInto<const Ids extends FilterIds>(
  input: BinaryInput | Blob | string,
  output: BinaryInput,
  options?: CompressOptions<Ids>,
): Promise<number> {
  const steps: Direction<number>["steps"] = (bytes, checked, scheduler) =>
    fill(encoding, bytes, output, checked, scheduler);
  return runOneCall(
    { steps, memusage: compressMemusage },
    typeof input === "string" ? textToBytes(input) : input,
    checkOptions(options),
  );
}
