import { type BinaryInput, toBytes } from "../base/bytes.js";
import { FormatDecoder } from "../codec/decoder.js";
import { type CheckedOptions, checkOneCallOptions, type DecompressOptions } from "../codec/options.js";
import { WholeInputDecoder } from "../codec/whole-input.js";
import type { FilterIds } from "../contract/filter.js";
import { wholeOutput } from "../drivers/run.js";
import type { Scheduler } from "../threads/scheduler.js";
import { completeSync, type Steps } from "../threads/steps.js";
import { type Direction, runOneCall } from "./one-call-job.js";

function* decompressSteps(
  input: Uint8Array,
  options: CheckedOptions,
  scheduler?: Scheduler,
): Steps<Uint8Array<ArrayBuffer>> {
  const decoder = new FormatDecoder(options, scheduler, input.length);
  const claimed = decoder.expectedSize(input);
  const expectedSize = claimed <= (options.maxOutputSize ?? 0) ? claimed : 0;
  return yield* wholeOutput(new WholeInputDecoder(decoder, options), input, expectedSize);
}

export const decompression: Direction = { steps: decompressSteps };

/** Decompresses on the calling thread. */
export function decompressSync<const Ids extends FilterIds>(
  input: BinaryInput,
  options?: DecompressOptions<Ids>,
): Uint8Array<ArrayBuffer> {
  return completeSync(decompressSteps(toBytes(input), checkOneCallOptions(options)));
}

/** Decompresses without blocking the event loop for long. Leave `input` unchanged until the promise settles. */
export async function decompress<const Ids extends FilterIds>(
  input: BinaryInput | Blob,
  options?: DecompressOptions<Ids>,
): Promise<Uint8Array<ArrayBuffer>> {
  return runOneCall(decompression, input, checkOneCallOptions(options));
}
