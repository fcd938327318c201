import { type Chain, chainMemusage, type Registry } from "@xzkit/core";
import { type FilterFlags, isSameFilters } from "../format/block-header.js";
import { chainOf } from "../format/filter-flags.js";

export interface KnownChain {
  filters: readonly FilterFlags[];
  chain: Chain;
  /** What its decoder takes. */
  memusage: number;
}

/** Only of the standard filters is it sure that the same properties always give the same options. */
let lastStandard: KnownChain | undefined;

/** Blocks and files mostly share their filters, and checking the options again costs a small one as much as decoding it. */
export function knownChainOf(filters: readonly FilterFlags[], registry: Registry, last = lastStandard): KnownChain {
  const isCurrent = last?.chain.every(({ filter }) => registry.findFilter(filter.id) === filter);
  if (last && isCurrent && isSameFilters(last.filters, filters)) return last;
  const chain = chainOf(filters, registry);
  const known = { filters, chain, memusage: chainMemusage(chain, "decoder") };
  if (chain.every(({ filter }) => filter.isStandard)) lastStandard = known;
  return known;
}
