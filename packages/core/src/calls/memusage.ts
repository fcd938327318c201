import { coderMemusage, encodingMemusage } from "../codec/memusage.js";
import { type CompressOptions, checkOptions } from "../codec/options.js";
import { containerSettings, encoderSettings, readerNamed, writerNamed } from "../codec/settings.js";
import type { Side } from "../contract/coder.js";
import type { FilterIds } from "../contract/filter.js";
import { chainSearch } from "../extras/search/chain-search.js";

function estimate(side: Side, given: unknown): number {
  const options = checkOptions(given);
  const { registry, format, threads } = options;
  const isBare = format === undefined && registry.containers().length === 0;
  const name = isBare ? "raw" : format === "auto" ? undefined : format;
  const container = side === "encoder" ? writerNamed(registry, name) : readerNamed(registry, name);
  const common = containerSettings(options, undefined, threads !== undefined);
  const settings = encoderSettings(container, options, common);
  if (side === "decoder") return coderMemusage(container, side, settings);
  return encodingMemusage(container, settings, chainSearch, options.search);
}

/** The most memory that compressing with these options takes, in bytes. It counts one thread unless `threads` is set. */
export function encoderMemusage<const Ids extends FilterIds>(options?: CompressOptions<Ids>): number {
  return estimate("encoder", options);
}

/** The most memory that it takes to decompress what these options write. It counts one thread unless `threads` is set. */
export function decoderMemusage<const Ids extends FilterIds>(options?: CompressOptions<Ids>): number {
  return estimate("decoder", options);
}
