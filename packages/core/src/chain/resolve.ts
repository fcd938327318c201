import { blaming, LzmaError } from "../base/errors.js";
import { parseWith } from "../base/schema.js";
import { describeValue } from "../base/text.js";
import type { Side } from "../contract/coder.js";
import type { Filter, FilterDict } from "../contract/filter.js";
import type { Chain, Link } from "../contract/link.js";
import type { Registry } from "../registry/registry.js";
import { splitFilterString } from "./filter-string.js";
import { chainError, lookUpFilter } from "./lookup.js";

const MAX_LINKS = 4;

export function linkOf(filter: Filter, options: unknown, path: string): Link {
  return {
    filter,
    options: blaming("OPTIONS", path, () => parseWith(filter.options, options, path, filter.name)),
    dict: Object.assign({}, options, { id: filter.id }),
  };
}

export function resolveLink(dict: unknown, registry: Registry, path: string): Link {
  if (typeof dict !== "object" || dict === null || Array.isArray(dict)) {
    throw chainError(path, `expected an object with an id, got ${describeValue(dict)}`);
  }
  const { id, ...options } = dict as Partial<FilterDict>;
  return linkOf(lookUpFilter(registry, id, `${path}.id`), options, path);
}

/** Why these filters cannot stand in this order, or undefined if they can. */
export function chainFault(chain: Chain): string | undefined {
  if (chain.length < 1 || chain.length > MAX_LINKS) {
    return `filters: a chain has 1 to ${MAX_LINKS} filters, got ${chain.length}`;
  }
  for (const [index, { filter }] of chain.entries()) {
    const isLast = index === chain.length - 1;
    if (isLast === (filter.role === "compressor")) continue;
    const rule = isLast ? "cannot be last; end the chain with a compressor" : "is a compressor, so it must be last";
    return `filters[${index}]: ${filter.name} ${rule}`;
  }
  return undefined;
}

/** Checks filter dicts or a filter string against the registry, the filters' schemas and the rules for chains. */
export function resolveChain(filters: unknown, registry: Registry): Chain {
  const dicts = typeof filters === "string" ? splitFilterString(filters, registry) : filters;
  if (!Array.isArray(dicts)) {
    const reason = `filters: expected an array of filters or a string, got ${describeValue(filters)}`;
    throw new LzmaError("OPTIONS", reason, { option: "filters" });
  }
  const chain = Array.from(dicts, (dict, index) => resolveLink(dict, registry, `filters[${index}]`));
  const fault = chainFault(chain);
  if (fault) throw new LzmaError("OPTIONS", fault, { option: "filters" });
  return chain;
}

/** The half of a filter that is needed, or an error that says it has none. */
export function halfOf<S extends Side>(filter: Filter, side: S): NonNullable<Filter[S]> {
  const half = filter[side];
  if (half) return half;
  throw new LzmaError("UNSUPPORTED", `The filter ${filter.name} has no ${side}`);
}
