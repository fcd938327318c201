import { type BinaryInput, toBytes } from "../base/bytes.js";
import { ChainEncoder, createChainDecoder } from "../chain/pipeline.js";
import { resolveLink } from "../chain/resolve.js";
import type { FilterDict } from "../contract/filter.js";
import type { Chain } from "../contract/link.js";
import { wholeOutput } from "../drivers/run.js";
import { defaultRegistry, type RegistryOption } from "../registry/default.js";
import { completeSync } from "../threads/steps.js";

function chainOf(filter: FilterDict | string, { registry = defaultRegistry }: RegistryOption): Chain {
  return [resolveLink(typeof filter === "string" ? { id: filter } : filter, registry, "filter")];
}

/** Runs one filter's encoder over `input`, with no compressor after it: `applyFilter(code, "x86")`. */
export function applyFilter(
  input: BinaryInput,
  filter: FilterDict | string,
  options: RegistryOption = {},
): Uint8Array<ArrayBuffer> {
  const bytes = toBytes(input);
  return completeSync(wholeOutput(new ChainEncoder(chainOf(filter, options), {}), bytes));
}

/** Undoes {@link applyFilter}. */
export function revertFilter(
  input: BinaryInput,
  filter: FilterDict | string,
  options: RegistryOption = {},
): Uint8Array<ArrayBuffer> {
  const bytes = toBytes(input);
  return completeSync(wholeOutput(createChainDecoder(chainOf(filter, options), {}), bytes));
}
