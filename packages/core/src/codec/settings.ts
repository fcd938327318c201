import { LzmaError, optionError } from "../base/errors.js";
import { describeValue, suggestName } from "../base/text.js";
import { resolveChain } from "../chain/resolve.js";
import type { Check } from "../contract/check.js";
import type { Side } from "../contract/coder.js";
import type { Container, ContainerSettings, ContainerWith, EncoderSettings } from "../contract/container.js";
import type { Chain } from "../contract/link.js";
import type { Preset } from "../contract/preset.js";
import { getHardware } from "../registry/hardware.js";
import type { Registry } from "../registry/registry.js";
import type { Scheduler } from "../threads/scheduler.js";
import type { CheckedOptions } from "./options.js";
import { missingFilters, rawReader, rawWriter } from "./raw.js";

const DEFAULT_PRESET = 6;
/**
 * The share of the machine's memory that extra threads may fill, as in xz.
 *
 * @internal
 */
export const MEMORY_SHARE = 1 / 4;

function registeredContainer<S extends Side>(registry: Registry, name: string | undefined, side: S): ContainerWith<S> {
  const named = name === undefined ? undefined : registry.findContainer(name);
  if (named?.[side]) return named as ContainerWith<S>;
  if (named) throw new LzmaError("UNSUPPORTED", `The format ${named.name} has no ${side}`);

  const usable = registry.containers().filter((container) => container[side]);
  if (name === undefined && usable[0]) return usable[0] as ContainerWith<S>;
  if (name === undefined) {
    throw new LzmaError("OPTIONS", 'No container is registered: pass one to registerContainer(), or use format "raw"');
  }
  const hint = suggestName(name, [...usable.map((container) => container.name), "raw"]);
  throw optionError("format", `no ${side} is registered for ${describeValue(name)}${hint}`);
}

/** The format to write: the named one, or else the default. */
export function writerNamed(registry: Registry, name: string | undefined): ContainerWith<"encoder"> {
  return name === "raw" ? rawWriter : registeredContainer(registry, name, "encoder");
}

/** The format to read: the named one, or else the default. */
export function readerNamed(registry: Registry, name: string | undefined): ContainerWith<"decoder"> {
  return name === "raw" ? rawReader : registeredContainer(registry, name, "decoder");
}

/**
 * The check with this name or ID, or an `OPTIONS` error that lists the registered ones.
 *
 * @internal
 */
export function checkNamed(registry: Registry, key: string | number): Check {
  const check = registry.findCheck(key);
  if (check) return check;
  const names = registry.checks().map(({ name }) => name);
  const hint = suggestName(String(key), names);
  throw optionError("check", `no check is registered as ${describeValue(key)}${hint}`);
}

/**
 * The limits of a call. `mayUseThreads` is false for synchronous ones.
 *
 * @internal
 */
export function containerSettings(
  options: { registry: Registry; threads?: number | undefined; memlimit?: number | undefined },
  scheduler: Scheduler | undefined,
  mayUseThreads: boolean,
): ContainerSettings {
  const { registry, memlimit = Infinity } = options;
  if (!mayUseThreads || options.threads === 1) return { registry, memlimit, scheduler, threads: 1 };
  const { cores, memory } = getHardware({ registry });
  const threads = Math.min(options.threads || cores, cores);
  return { registry, memlimit, scheduler, threads, memoryBudget: Math.min(memlimit, memory * MEMORY_SHARE) };
}

/** Only of the standard filters is it sure that the same dicts always give the same options. */
let lastStandard: { container: Container; preset: Preset; chain: Chain } | undefined;

/** A server opens hundreds of streams in one turn, all with one preset, and checking its chain is half that work. */
function chainOfPreset(container: Container, preset: Preset, registry: Registry): Chain {
  const last = lastStandard;
  const isCurrent = last?.chain.every(({ filter }) => registry.findFilter(filter.id) === filter);
  if (last && isCurrent && last.container === container && last.preset === preset) return last.chain;
  const filters = container.presetChain?.(preset);
  if (filters === undefined) throw missingFilters(container.name);
  const chain = resolveChain(filters, registry);
  if (chain.every(({ filter }) => filter.isStandard)) lastStandard = { container, preset, chain };
  return chain;
}

export function encoderSettings(
  container: Container,
  options: CheckedOptions,
  common: ContainerSettings,
  inputSize?: number,
): EncoderSettings {
  const { registry, filters, preset, check, blockSize } = options;
  if (filters !== undefined && preset !== undefined) {
    const reason = "Give preset or filters, not both; a filter in the chain can take its own preset";
    throw new LzmaError("OPTIONS", reason, { option: "preset" });
  }
  return {
    chain:
      filters === undefined
        ? chainOfPreset(container, preset ?? DEFAULT_PRESET, registry)
        : resolveChain(filters, registry),
    check: check === undefined ? undefined : checkNamed(registry, check),
    blockSize,
    inputSize,
    // Last, because V8 takes microseconds to add fields after a spread, which small calls would feel.
    ...common,
  };
}
