import { type BinaryInput, textToBytes, toBytes } from "../base/bytes.js";
import { FormatDecoder } from "../codec/decoder.js";
import { type CheckedOptions, type CompressOptions, checkOptions, type DecompressOptions } from "../codec/options.js";
import { WholeInputDecoder } from "../codec/whole-input.js";
import type { FilterIds } from "../contract/filter.js";
import { runToEnd, wholeOutput } from "../drivers/run.js";
import { Scheduler } from "../threads/scheduler.js";
import { completeSync } from "../threads/steps.js";
import { openEncoder } from "./encoder.js";

const DEFAULT_MAX_OUTPUT_SIZE = 2 ** 31;

function oneCallOptions(given: unknown): CheckedOptions {
  const options = checkOptions(given);
  options.maxOutputSize ??= DEFAULT_MAX_OUTPUT_SIZE;
  return options;
}

function plausibleSize(decoder: FormatDecoder, file: Uint8Array, { maxOutputSize = 0 }: CheckedOptions): number {
  const claimed = decoder.expectedSize(file);
  return claimed <= maxOutputSize ? claimed : 0;
}

/** Compresses on the calling thread. A string is taken as UTF-8. */
export function compressSync<const Ids extends FilterIds>(
  input: BinaryInput | string,
  options?: CompressOptions<Ids>,
): Uint8Array<ArrayBuffer> {
  const bytes = textToBytes(input);
  return completeSync(wholeOutput(openEncoder(oneCallOptions(options), undefined, bytes.length), bytes));
}

/** Decompresses on the calling thread. */
export function decompressSync<const Ids extends FilterIds>(
  input: BinaryInput,
  options?: DecompressOptions<Ids>,
): Uint8Array<ArrayBuffer> {
  const bytes = toBytes(input);
  const checked = oneCallOptions(options);
  const decoder = new FormatDecoder(checked, undefined, bytes.length);
  return completeSync(
    wholeOutput(new WholeInputDecoder(decoder, checked), bytes, plausibleSize(decoder, bytes, checked)),
  );
}

/** Compresses without blocking the event loop for long. Leave `input` unchanged until the promise settles. */
export async function compress<const Ids extends FilterIds>(
  input: BinaryInput | string,
  options?: CompressOptions<Ids>,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = textToBytes(input);
  const checked = oneCallOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  return runToEnd(openEncoder(checked, scheduler, bytes.length), bytes, scheduler);
}

/** Decompresses without blocking the event loop for long. Leave `input` unchanged until the promise settles. */
export async function decompress<const Ids extends FilterIds>(
  input: BinaryInput,
  options?: DecompressOptions<Ids>,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = toBytes(input);
  const checked = oneCallOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  const decoder = new FormatDecoder(checked, scheduler, bytes.length);
  return runToEnd(new WholeInputDecoder(decoder, checked), bytes, scheduler, plausibleSize(decoder, bytes, checked));
}
