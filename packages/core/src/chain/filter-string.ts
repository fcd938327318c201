import { describeValue, isSecret } from "../base/text.js";
import type { Filter, FilterDict } from "../contract/filter.js";
import type { Preset } from "../contract/preset.js";
import type { Registry } from "../registry/registry.js";
import { chainError, lookUpFilter } from "./lookup.js";

const UNITS = ["", "KiB", "MiB", "GiB"];

/**
 * Reads a size as xz does: `"4096"`, `"64k"`, `"8MiB"`, `"1GB"`. Every suffix is a power of 1024.
 *
 * @internal
 */
export function parseSize(text: string): number | undefined {
  const [, digits, unit] = /^(\d+)(?:([kKmMgG])(?:i|iB|B)?)?$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  return Number(digits) * 1024 ** (unit ? "kmg".indexOf(unit.toLowerCase()) + 1 : 0);
}

function parseValue(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  if (/^(-?\d+(\.\d+)?|0x[\da-f]+)$/i.test(text)) return Number(text);
  return parseSize(text) ?? text;
}

function parseFilter(text: string, registry: Registry, path: string): FilterDict {
  const [, name = "", list = ""] = /^([^:=]*)[:=]?(.*)$/.exec(text) ?? [];
  const filter = lookUpFilter(registry, name, path);
  const aliases = new Map(Object.entries(filter.aliases ?? {}));
  const options = new Map<string, unknown>();
  for (const option of list.split(",").filter(Boolean)) {
    const [, key, value] = /^([^=]+)=(.+)$/.exec(option) ?? [];
    if (key === undefined || value === undefined || key === "id") {
      throw chainError(path, `expected option=value, got ${describeValue(option)}`);
    }
    // As in xz, a preset sets every option, the earlier ones included.
    if (key === "preset") options.clear();
    options.set(aliases.get(key) ?? key, parseValue(value));
  }
  return { id: filter.id, ...Object.fromEntries(options) };
}

/** Turns one of xz's filter strings into dicts, whose options are not checked yet. */
export function splitFilterString(text: string, registry: Registry): FilterDict[] {
  const [, preset] = /^\s*-?(\de?)\s*$/.exec(text) ?? [];
  const format = preset ? registry.containers().find((container) => container.presetChain) : undefined;
  if (format?.presetChain) return format.presetChain(preset as Preset);
  return text
    .split(/\s+|--/)
    .filter(Boolean)
    .map((part, index) => parseFilter(part, registry, `filters[${index}]`));
}

function formatValue(value: unknown, path: string): string {
  if (typeof value === "number" && Number.isSafeInteger(value)) {
    let unit = 0;
    while (unit < UNITS.length - 1 && value > 0 && value % 1024 ** (unit + 1) === 0) unit++;
    return `${value / 1024 ** unit}${UNITS[unit]}`;
  }
  const text = String(value);
  if (/^[^\s,]+$/.test(text) && !text.includes("--") && parseValue(text) === value) return text;
  throw chainError(path, `a filter string cannot hold ${isSecret(path, value) ? "this value" : describeValue(value)}`);
}

/** One filter as xz writes it: `"lzma2:preset=6,dict=8MiB"`. */
export function formatFilter(filter: Filter, options: unknown, path: string): string {
  const shortNames = new Map(Object.entries(filter.aliases ?? {}).map(([alias, key]) => [key, alias]));
  const list = Object.entries(options ?? {})
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => Number(b === "preset") - Number(a === "preset"))
    .map(([key, value]) => `${shortNames.get(key) ?? key}=${formatValue(value, `${path}.${key}`)}`);
  return list.length > 0 ? `${filter.name}:${list.join(",")}` : filter.name;
}
