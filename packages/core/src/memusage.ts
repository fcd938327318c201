import { chainMemusage } from "./chain/memusage.js";
import type { Side } from "./coder.js";
import type { Container, EncoderSettings } from "./container.js";
import type { FilterIds } from "./filter.js";
import { type CompressOptions, checkOptions, type SearchScope } from "./options.js";
import { searchMemusage } from "./search/searching-encoder.js";
import { containerSettings, encoderSettings, readerNamed, writerNamed } from "./settings.js";

export function memusageOf(container: Container, side: Side, settings: EncoderSettings, search?: SearchScope): number {
  const searching = search && side === "encoder" ? searchMemusage(container, settings, search) : 0;
  return coderMemusage(container, side, settings) + searching;
}

function coderMemusage(container: Container, side: Side, settings: EncoderSettings): number {
  const ownEstimate = container[side]?.memusage?.(settings);
  if (ownEstimate !== undefined) return ownEstimate;
  const { chain, threads, memoryBudget = Infinity } = settings;
  const threaded = chainMemusage(chain, side, threads);
  return threaded <= memoryBudget ? threaded : chainMemusage(chain, side);
}

function estimate(side: Side, given: unknown): number {
  const options = checkOptions(given);
  const { registry, format, threads } = options;
  const isBare = format === undefined && registry.containers().length === 0;
  const name = isBare ? "raw" : format === "auto" ? undefined : format;
  const container = side === "encoder" ? writerNamed(registry, name) : readerNamed(registry, name);
  const common = containerSettings(options, undefined, threads !== undefined);
  return memusageOf(container, side, encoderSettings(container, options, common), options.search);
}

/** The most memory that compressing with these options takes, in bytes. It counts one thread unless `threads` is set. */
export function encoderMemusage<const Ids extends FilterIds>(options?: CompressOptions<Ids>): number {
  return estimate("encoder", options);
}

/** The most memory that it takes to decompress what these options write. It counts one thread unless `threads` is set. */
export function decoderMemusage<const Ids extends FilterIds>(options?: CompressOptions<Ids>): number {
  return estimate("decoder", options);
}
