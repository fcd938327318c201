import { LzmaError } from "../../base/errors.js";
import { filterBound } from "../../chain/bound.js";
import { chainMemusage } from "../../chain/memusage.js";
import { resolveChain } from "../../chain/resolve.js";
import type { ChainSearch, SearchScope } from "../../codec/search.js";
import type { Container, EncoderSettings, PayloadBound } from "../../contract/container.js";
import { QUICK_PRESET } from "./chooser.js";
import { gatheredSizeOf, SearchingEncoder } from "./searching-encoder.js";

/** The memory that a search takes beside the encoder: a Block in pieces and in one, and the coder of a trial. */
function searchMemusage(container: Container, settings: EncoderSettings, { isThorough }: SearchScope): number {
  // No trial has more input than the dictionary of this preset holds.
  const trial = resolveChain(container.presetChain?.(isThorough ? "3e" : QUICK_PRESET), settings.registry);
  return 2 * Math.min(gatheredSizeOf(settings), settings.inputSize ?? Infinity) + chainMemusage(trial, "encoder");
}

/** A search puts at most one transform before the format's own chain, and varies the options. */
function searchBound({ chain, registry, blockSize }: EncoderSettings, search: SearchScope): PayloadBound {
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

/** Chooses chains by trials, for `filters: "auto"` and `preset: "best"`. */
export const chainSearch: ChainSearch = {
  create: (container, settings, scope) => new SearchingEncoder(container, settings, scope),
  memusage: searchMemusage,
  bound: searchBound,
};
