import type { XzBlockDetails } from "@xzkit/container-xz";
import { defaultRegistry, type FilterDict, formatFilters } from "@xzkit/core";
import type { Totals } from "./facts.js";

const CHECK_NAMES: Readonly<Record<number, string>> = { 0: "None", 1: "CRC32", 4: "CRC64", 10: "SHA-256" };
/** The longest check that is a number, which is stored with its lowest byte first. */
const MAX_NUMERIC_CHECK_SIZE = 8;

export function checkName(id: number): string {
  return CHECK_NAMES[id] ?? defaultRegistry.findCheck(id)?.name ?? `Unknown-${id}`;
}

export function checkNames({ checkIds }: Totals, separator: string): string {
  const ids = [...checkIds].sort((a, b) => a - b);
  return ids.map(checkName).join(separator) || checkName(0);
}

export function checkValueOf({ checkValue }: XzBlockDetails): string {
  const bytes = Buffer.from(checkValue);
  return (bytes.length <= MAX_NUMERIC_CHECK_SIZE ? bytes.reverse() : bytes).toString("hex") || "---";
}

export function sizeFlagsOf({ hasCompressedSize, hasUncompressedSize }: XzBlockDetails): string {
  return (hasCompressedSize ? "c" : "-") + (hasUncompressedSize ? "u" : "-");
}

/** A chain as flags: `"--x86 --lzma2=dict=8MiB"`. A filter whose options have no written form shows only its name. */
export function filterFlagsOf({ filters }: XzBlockDetails): string {
  const nameOf = ({ id }: FilterDict): string => defaultRegistry.findFilter(BigInt(id))?.name ?? String(id);
  let parts: string[];
  try {
    parts = formatFilters(filters).split(" ");
  } catch {
    parts = filters.map(nameOf);
  }
  return parts.map((part) => `--${part.replace(/:start=0$/, "").replace(":", "=")}`).join(" ");
}
