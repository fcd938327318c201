import { halfOf } from "../chain/resolve.js";
import type { EncoderSettings, PayloadBound } from "../container.js";
import { blaming, LzmaError } from "../errors.js";
import type { Filter, FilterIds } from "../filter.js";
import { type CompressOptions, checkOptions, type SearchScope } from "../options.js";
import { rawWriter } from "../raw.js";
import { containerSettings, encoderSettings, writerNamed } from "../settings.js";
import { describeValue } from "../text.js";

function ask(owner: string, bound: () => number | undefined): number {
  const size = blaming("USAGE", `${owner} failed to bound its output`, bound);
  if (size === undefined) throw new LzmaError("UNSUPPORTED", `${owner} states no bound on the size of its output`);
  if (!(size >= 0)) throw new LzmaError("USAGE", `${owner} gave ${describeValue(size)} as the bound on its output`);
  return Math.ceil(size);
}

function filterBound(filter: Filter, size: number, options?: unknown): number {
  return ask(`The filter ${filter.name}`, () => halfOf(filter, "encoder").bound?.(size, options));
}

function givenChain({ chain }: EncoderSettings): PayloadBound {
  return {
    isChainFixed: true,
    of: (size) => chain.reduce((input, { filter, options }) => filterBound(filter, input, options), size),
  };
}

/** A search puts at most one transform before the format's own chain, and varies the options. */
function searchedChain({ chain, registry, blockSize }: EncoderSettings, search: SearchScope): PayloadBound {
  const candidates = registry
    .filters()
    .filter(({ role, encoder, suggest }) => role === "transform" && encoder && suggest)
    .filter(({ isStandard }) => isStandard || search.takesAnyFilter);
  const resizer = blockSize === undefined && candidates.find(({ encoder }) => encoder?.blockSize);
  if (resizer) {
    throw new LzmaError("UNSUPPORTED", `The filter ${resizer.name} may change the Block size; a bound needs blockSize`);
  }
  return {
    isChainFixed: false,
    of(size) {
      const transformed = Math.max(size, ...candidates.map((filter) => filterBound(filter, size)));
      return chain.reduce((input, { filter }) => filterBound(filter, input), transformed);
    },
  };
}

/**
 * The most bytes that any input of `size` bytes compresses to with these options, in one call or in a stream that is
 * neither flushed nor given other filters. It throws `UNSUPPORTED` for a filter or format that states no bound.
 */
export function compressBound<const Ids extends FilterIds>(size: number, options?: CompressOptions<Ids>): number {
  if (!Number.isSafeInteger(size) || size < 0) {
    throw new LzmaError("USAGE", `size: expected a whole number of at least 0, got ${describeValue(size)}`);
  }
  const checked = checkOptions(options);
  const container = writerNamed(checked.registry, checked.format);
  const settings = encoderSettings(container, checked, containerSettings(checked, undefined, false));
  const payload = checked.search ? searchedChain(settings, checked.search) : givenChain(settings);
  const bound =
    container === rawWriter
      ? payload.of(size)
      : ask(`The format ${container.name}`, () => container.encoder.bound?.(size, payload, settings));
  if (!Number.isSafeInteger(bound)) throw new LzmaError("USAGE", `size: the bound for ${size} bytes is over 2^53`);
  return bound;
}
