import { checkSize, LzmaError } from "../base/errors.js";
import { askBound, chainBound } from "../chain/bound.js";
import { type CompressOptions, checkOptions } from "../codec/options.js";
import { rawWriter } from "../codec/raw.js";
import { containerSettings, encoderSettings, writerNamed } from "../codec/settings.js";
import type { FilterIds } from "../contract/filter.js";
import { chainSearch } from "../extras/search/chain-search.js";

/**
 * The most bytes that any input of `size` bytes compresses to with these options, in one call or in a stream that is
 * neither flushed nor given other filters. It throws `UNSUPPORTED` for a filter or format that states no bound.
 */
export function compressBound<const Ids extends FilterIds>(size: number, options?: CompressOptions<Ids>): number {
  checkSize(size);
  const checked = checkOptions(options);
  const container = writerNamed(checked.registry, checked.format);
  const settings = encoderSettings(container, checked, containerSettings(checked, undefined, false));
  const payload = checked.search ? chainSearch.bound(settings, checked.search) : chainBound(settings.chain);
  const bound =
    container === rawWriter
      ? payload.of(size)
      : askBound(`The format ${container.name}`, () => container.encoder.bound?.(size, payload, settings));
  if (!Number.isSafeInteger(bound)) throw new LzmaError("USAGE", `size: the bound for ${size} bytes is over 2^53`);
  return bound;
}
