import { type ErrorCode, LzmaError } from "../base/errors.js";
import { describeValue, formatId, suggestName } from "../base/text.js";
import type { Filter } from "../contract/filter.js";
import type { Registry } from "../registry/registry.js";

/** The error for the part of a user's chain that lies at `path`. */
export function chainError(path: string, fault: string): LzmaError {
  return new LzmaError("OPTIONS", `${path}: ${fault}`, { option: "filters" });
}

/** The filter with this ID. The error for a missing one has the given code, and starts with `prefix`. */
export function filterWithId(registry: Registry, id: bigint, code: ErrorCode, prefix = ""): Filter {
  const filter = registry.findFilter(id);
  if (filter) return filter;
  const advice = "import its package and pass it to registerFilter()";
  const fault = `${prefix}Filter ${formatId(id)} is not registered`;
  throw new LzmaError(code, `${fault}: ${advice}`, { option: "registry", fault });
}

/** JSON.parse rounds IDs above 2^53, so such a number stands for the one registered ID that rounds to it. */
function filterWithRoundedId(registry: Registry, id: number, path: string): Filter {
  const [filter, rival] = registry.filters().filter((candidate) => Number(candidate.id) === id);
  if (filter && !rival) return filter;
  const fault = filter && rival ? `could be ${filter.name} or ${rival.name}` : "matches no registered filter";
  throw chainError(path, `the rounded ID ${formatId(BigInt(id))} ${fault}; use a bigint or a name`);
}

/** The filter that a user's `id` means. */
export function lookUpFilter(registry: Registry, id: unknown, path: string): Filter {
  if (typeof id === "string" && !/^(\d+|0x[\da-f]+)$/i.test(id)) {
    const filter = registry.findFilter(id);
    if (filter) return filter;
    const names = registry.filters().map(({ name }) => name);
    throw chainError(path, `no filter is registered as ${describeValue(id)}${suggestName(id, names)}`);
  }
  if (typeof id === "number" && Number.isInteger(id) && id > Number.MAX_SAFE_INTEGER) {
    return filterWithRoundedId(registry, id, path);
  }
  const isInteger =
    typeof id === "string" || typeof id === "bigint" || (typeof id === "number" && Number.isInteger(id));
  if (isInteger && BigInt(id) >= 0n) return filterWithId(registry, BigInt(id), "OPTIONS", `${path}: `);
  throw chainError(path, `expected a filter's ID or name, got ${describeValue(id)}`);
}
