import { blaming, LzmaError } from "../base/errors.js";
import { describeValue } from "../base/text.js";
import type { PayloadBound } from "../contract/container.js";
import type { Filter } from "../contract/filter.js";
import type { Chain } from "../contract/link.js";
import { halfOf } from "./resolve.js";

/** Asks a plug-in for a bound on its output, and checks the answer. */
export function askBound(owner: string, bound: () => number | undefined): number {
  const size = blaming("USAGE", `${owner} failed to bound its output`, bound);
  if (size === undefined) throw new LzmaError("UNSUPPORTED", `${owner} states no bound on the size of its output`);
  if (!(size >= 0)) throw new LzmaError("USAGE", `${owner} gave ${describeValue(size)} as the bound on its output`);
  return Math.ceil(size);
}

export function filterBound(filter: Filter, size: number, options?: unknown): number {
  return askBound(`The filter ${filter.name}`, () => halfOf(filter, "encoder").bound?.(size, options));
}

export function chainBound(chain: Chain): PayloadBound {
  return {
    isChainFixed: true,
    of: (size) => chain.reduce((input, { filter, options }) => filterBound(filter, input, options), size),
  };
}
