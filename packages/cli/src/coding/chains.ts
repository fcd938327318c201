import { defaultRegistry, type FilterDict, type Preset, parseFilters, resolveChain } from "@xzkit/core";
import type { Reporter } from "../reporter.js";
import type { Settings } from "../settings.js";

export type Filters = readonly FilterDict[];

export function presetOf(level: number, extreme: boolean): Preset {
  return extreme ? `${level}e` : level;
}

/** The chain that the flags spell out, or else the one that their preset stands for. */
export function chainOf(settings: Settings, format: string, reporter: Reporter): Filters {
  const { filterString, filterFlags, level, extreme, autoFilters } = settings;
  if (filterString !== undefined || filterFlags.length > 0) return parseFilters(filterString ?? filterFlags.join(" "));
  if (level === "best" || autoFilters) throw new Error("Raw data does not record its filters, so they must be given");
  if (format === "raw")
    reporter.note("Raw data does not record its filters, so spell them out rather than use a preset");
  const preset = presetOf(level, extreme);
  return defaultRegistry.findContainer(format)?.presetChain?.(preset) ?? parseFilters(String(preset));
}

/** Whether every filter can hand over what it holds before the data ends. */
export function canFlush(filters: Filters): boolean {
  return resolveChain(filters, defaultRegistry).every(({ filter, options }) => {
    const encoder = filter.encoder?.create(options, {});
    encoder?.dispose?.();
    return encoder?.canSyncFlush !== false;
  });
}
