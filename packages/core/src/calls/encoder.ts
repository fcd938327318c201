import { type Encoder, FormatEncoder } from "../codec/encoder.js";
import { type CheckedOptions, type CompressOptions, checkOptions } from "../codec/options.js";
import type { FilterIds } from "../contract/filter.js";
import { chainSearch } from "../extras/search/chain-search.js";
import type { Scheduler } from "../threads/scheduler.js";

/** The encoder under every call that compresses. This is where the codec is handed the search for a chain. */
export function openEncoder(options: CheckedOptions, scheduler?: Scheduler, inputSize?: number): FormatEncoder {
  return new FormatEncoder(options, chainSearch, scheduler, inputSize);
}

/** Makes a synchronous encoder, for callers that manage their own buffers. */
export function createEncoder<const Ids extends FilterIds>(options?: CompressOptions<Ids>): Encoder {
  return openEncoder(checkOptions(options));
}
