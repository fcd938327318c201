import { type ErrorCode, LzmaError } from "../errors.js";
import type { Filter } from "../filter.js";
import type { Registry } from "../registry/registry.js";
import { describeValue, formatId, suggestName } from "../text.js";

/** The filter with this ID. The error for a missing one has the given code, and starts with `prefix`. */
export function filterWithId(registry: Registry, id: bigint, code: ErrorCode, prefix = ""): Filter {
  const filter = registry.findFilter(id);
  if (filter) return filter;
  const advice = "import its package and pass it to registerFilter()";
  throw new LzmaError(code, `${prefix}Filter ${formatId(id)} is not registered: ${advice}`);
}

/** JSON.parse rounds IDs above 2^53, so such a number stands for the one registered ID that rounds to it. */
function filterWithRoundedId(registry: Registry, id: number, path: string): Filter {
  const [filter, rival] = registry.filters().filter((candidate) => Number(candidate.id) === id);
  if (filter && !rival) return filter;
  const fault = filter && rival ? `could be ${filter.name} or ${rival.name}` : "matches no registered filter";
  throw new LzmaError("OPTIONS", `${path}: the rounded ID ${formatId(BigInt(id))} ${fault}; use a bigint or a name`);
}

/** The filter that a user's `id` means. */
export function lookUpFilter(registry: Registry, id: unknown, path: string): Filter {
  if (typeof id === "string" && !/^(\d+|0x[\da-f]+)$/i.test(id)) {
    const filter = registry.findFilter(id);
    if (filter) return filter;
    const names = registry.filters().map(({ name }) => name);
    throw new LzmaError("OPTIONS", `${path}: no filter is registered as ${describeValue(id)}${suggestName(id, names)}`);
  }
  if (typeof id === "number" && Number.isInteger(id) && id > Number.MAX_SAFE_INTEGER) {
    return filterWithRoundedId(registry, id, path);
  }
  const isInteger =
    typeof id === "string" || typeof id === "bigint" || (typeof id === "number" && Number.isInteger(id));
  if (isInteger && BigInt(id) >= 0n) return filterWithId(registry, BigInt(id), "OPTIONS", `${path}: `);
  throw new LzmaError("OPTIONS", `${path}: expected a filter's ID or name, got ${describeValue(id)}`);
}
