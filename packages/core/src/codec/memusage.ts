import { chainMemusage } from "../chain/memusage.js";
import type { Side } from "../contract/coder.js";
import type { Container, EncoderSettings } from "../contract/container.js";
import type { ChainSearch, SearchScope } from "./search.js";

/** The most memory that a format's encoder takes, with that of the search if a `scope` asks for one. */
export function encodingMemusage(
  container: Container,
  settings: EncoderSettings,
  search: ChainSearch,
  scope?: SearchScope,
): number {
  return coderMemusage(container, "encoder", settings) + (scope ? search.memusage(container, settings, scope) : 0);
}

export function coderMemusage(container: Container, side: Side, settings: EncoderSettings): number {
  const ownEstimate = container[side]?.memusage?.(settings);
  if (ownEstimate !== undefined) return ownEstimate;
  const { chain, threads, memoryBudget = Infinity } = settings;
  const threaded = chainMemusage(chain, side, threads);
  return threaded <= memoryBudget ? threaded : chainMemusage(chain, side);
}
