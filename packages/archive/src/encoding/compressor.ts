import {
  type Chain,
  type Filter,
  type FilterDict,
  type Link,
  optionError,
  PRESET_EXPECTATION,
  type Preset,
  parsePreset,
  propertiesOf,
  type Registry,
  resolveChain,
} from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import type { WriteContext } from "../contract/format.js";

const DEFAULT_PRESET = 6;
const ALIASES: Readonly<Record<string, string>> = { lzma: "lzma1", store: "copy", xz: "lzma2" };
/** Files that resemble each other lie far apart, so these are larger than xz's. As powers of two, by level. */
const DICTIONARY_BITS = [18, 20, 22, 23, 24, 24, 25, 26, 26, 27];
const MIN_DICTIONARY_BITS = 16;
const PPMD_ORDERS = [3, 4, 4, 5, 5, 6, 6, 16, 16, 32];

function lzmaPreset(level: number, preset: Preset): object {
  // The default pays for its dictionary with a shorter search, as 7-Zip's does.
  const search = level === DEFAULT_PRESET && !parsePreset(preset)?.extreme ? { nice_len: 32 } : {};
  return { preset, dict_size: 2 ** (DICTIONARY_BITS[level] as number), ...search };
}

/** What a preset means to each of the standard compressors. */
const PRESETS: Readonly<Record<string, (level: number, preset: Preset) => object>> = {
  lzma2: lzmaPreset,
  lzma1: lzmaPreset,
  ppmd: (level) => ({ order: PPMD_ORDERS[level], mem: 2 ** (19 + level) }),
  bzip2: (level) => ({ level: Math.min(9, 1 + 2 * level) }),
  deflate: (level) => ({ level: Math.max(1, level) }),
};

/** How the entries of an archive are to be compressed. */
export interface EntryCompression {
  /** The transforms that the option `filters` has, if it is a chain. */
  readonly transforms: Chain | undefined;
  /** The compressor. */
  readonly compressor: Link;
  /** The level of the preset. */
  readonly level: number;
}

function compressorNamed(method: string | FilterDict, registry: Registry): Filter {
  const id = typeof method === "string" ? method : method.id;
  const filter = registry.findFilter(
    typeof id === "string" ? (ALIASES[id.toLowerCase()] ?? id.toLowerCase()) : BigInt(id),
  );
  if (filter?.role === "compressor" && filter.encoder) return filter;
  const names = registry
    .filters()
    .flatMap(({ name, role, encoder }) => (role === "compressor" && encoder ? [name] : []));
  throw optionError("method", `expected one of ${names.join(", ")}, got ${quoted(String(id))}`);
}

/** What `preset`, `method` and `filters` come to, in a format whose own compressor is `usual`. */
export function chooseCompression({ options, registry }: WriteContext, usual: string): EntryCompression {
  const { filters, method = usual, preset: given = DEFAULT_PRESET } = options;
  if (options.check !== undefined) throw optionError("check", "this format always has CRC32");
  if (filters !== undefined && filters !== "auto") {
    if (options.preset !== undefined || options.method !== undefined) {
      throw optionError("filters", "a chain takes the place of preset and method, so give only one or the other");
    }
    const chain = resolveChain(filters, registry);
    return { transforms: chain.slice(0, -1), compressor: chain.at(-1) as Link, level: DEFAULT_PRESET };
  }
  const preset = given === "best" ? "9e" : given;
  const level = parsePreset(preset)?.level;
  if (level === undefined) throw optionError("preset", `${PRESET_EXPECTATION}, or "best"`);
  const { id, name } = compressorNamed(method, registry);
  const dict = { ...PRESETS[name]?.(level, preset), ...(typeof method === "string" ? {} : method), id };
  return { transforms: undefined, compressor: resolveChain([dict], registry)[0] as Link, level };
}

/** The dictionary that a decoder of this compressor would take, or 0 if it has none. */
export function dictionarySizeOf(link: Link): number {
  return Object(link.filter.properties?.decode(propertiesOf(link))).dict_size ?? 0;
}

/** A compressor whose dictionary is not much larger than its input, which spares time here and memory in the decoder. */
export function fittedTo(size: number, link: Link): FilterDict {
  const enough = 2 ** Math.max(MIN_DICTIONARY_BITS, Math.ceil(Math.log2(size)));
  return dictionarySizeOf(link) > enough ? { ...link.dict, dict_size: enough } : link.dict;
}
