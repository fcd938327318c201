import { type BinaryInput, textToBytes } from "../base/bytes.js";
import { encodingMemusage } from "../codec/memusage.js";
import { type CheckedOptions, type CompressOptions, checkOneCallOptions } from "../codec/options.js";
import { containerSettings, encoderSettings, writerNamed } from "../codec/settings.js";
import type { ContainerWith, EncoderSettings } from "../contract/container.js";
import type { FilterIds } from "../contract/filter.js";
import { wholeOutput } from "../drivers/run.js";
import { chainSearch } from "../extras/search/chain-search.js";
import type { Scheduler } from "../threads/scheduler.js";
import { completeSync, type Steps } from "../threads/steps.js";
import { openEncoder } from "./encoder.js";
import { type Direction, runOneCall } from "./one-call-job.js";

export function* compressSteps(
  input: Uint8Array,
  options: CheckedOptions,
  scheduler?: Scheduler,
): Steps<Uint8Array<ArrayBuffer>> {
  return yield* wholeOutput(openEncoder(options, scheduler, input.length), input);
}

export function planOf(options: CheckedOptions, inputSize: number): [ContainerWith<"encoder">, EncoderSettings] {
  const container = writerNamed(options.registry, options.format);
  return [container, encoderSettings(container, options, containerSettings(options, undefined, false), inputSize)];
}

export function compressMemusage(inputSize: number, options: CheckedOptions): number {
  return encodingMemusage(...planOf(options, inputSize), chainSearch, options.search);
}

export const compression: Direction = {
  steps: compressSteps,
  memusage: compressMemusage,
};

/** Compresses on the calling thread. A string is taken as UTF-8. */
export function compressSync<const Ids extends FilterIds>(
  input: BinaryInput | string,
  options?: CompressOptions<Ids>,
): Uint8Array<ArrayBuffer> {
  return completeSync(compressSteps(textToBytes(input), checkOneCallOptions(options)));
}

/** Compresses without blocking the event loop for long. Leave `input` unchanged until the promise settles. */
export async function compress<const Ids extends FilterIds>(
  input: BinaryInput | Blob | string,
  options?: CompressOptions<Ids>,
): Promise<Uint8Array<ArrayBuffer>> {
  return runOneCall(compression, typeof input === "string" ? textToBytes(input) : input, checkOneCallOptions(options));
}
