import { type BinaryInput, toBytes } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { describeValue } from "../base/text.js";
import type { FilterChain, FilterDict, FilterId } from "../contract/filter.js";
import { defaultRegistry, type RegistryOption } from "../registry/default.js";
import { formatFilter } from "./filter-string.js";
import { lookUpFilter } from "./lookup.js";
import { linkFromProperties, propertiesOf } from "./properties.js";
import { resolveChain, resolveLink } from "./resolve.js";

/** The bytes in which a file stores this filter's options. */
export function encodeProperties(
  spec: FilterDict,
  { registry = defaultRegistry }: RegistryOption = {},
): Uint8Array<ArrayBuffer> {
  return new Uint8Array(propertiesOf(resolveLink(spec, registry, "filter")));
}

/** The filter dict that stored properties stand for. */
export function decodeProperties(
  id: FilterId,
  bytes: BinaryInput,
  { registry = defaultRegistry }: RegistryOption = {},
): FilterDict {
  const { filter, options } = linkFromProperties(registry, lookUpFilter(registry, id, "id").id, toBytes(bytes));
  return { id: filter.id, ...(options as object) };
}

/** Turns one of xz's filter strings, such as `"x86 lzma2:preset=9e,dict=64MiB"`, into checked filter dicts. */
export function parseFilters(text: string, { registry = defaultRegistry }: RegistryOption = {}): FilterDict[] {
  if (typeof text !== "string") throw new LzmaError("OPTIONS", `Expected a filter string, got ${describeValue(text)}`);
  return resolveChain(text, registry).map(({ dict: { id, ...options } }) => ({ id, ...options }));
}

/** Writes a chain as one of xz's filter strings. */
export function formatFilters(filters: FilterChain, { registry = defaultRegistry }: RegistryOption = {}): string {
  return resolveChain(filters, registry)
    .map(({ filter, options }, index) => formatFilter(filter, options, `filters[${index}]`))
    .join(" ");
}
