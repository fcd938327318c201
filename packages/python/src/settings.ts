import {
  type CompressOptions,
  type DecompressOptions,
  defaultRegistry,
  type FilterChain,
  type Preset,
  resolveChain,
} from "@xzkit/core";
import { integerArgument, keywords, withPositional, wrongType } from "./arguments.js";
import { CHECK_NONE, FILTER_LZMA1, FORMAT_ALONE, FORMAT_AUTO, FORMAT_RAW, FORMAT_XZ } from "./constants.js";
import { type Classify, LZMAError, translating, ValueError } from "./errors.js";

/** The keyword arguments for compressing. `null` is Python's `None`. */
export interface CompressorOptions {
  /** `FORMAT_XZ`, the default, `FORMAT_ALONE` or `FORMAT_RAW`. */
  format?: number | null;
  /** One of the `CHECK_*` constants. The default, -1, is CRC64 for .xz and none for the other formats. */
  check?: number | null;
  /** From 0 to 9, optionally with `| PRESET_EXTREME`. */
  preset?: number | null;
  /** A filter chain, in place of a preset. */
  filters?: FilterChain | null;
}

/** The keyword arguments for decompressing. `null` is Python's `None`. */
export interface DecompressorOptions {
  /** `FORMAT_AUTO`, the default, `FORMAT_XZ`, `FORMAT_ALONE` or `FORMAT_RAW`. */
  format?: number | null;
  /** The most memory that the data may need, in bytes. */
  memlimit?: number | null;
  /** The filter chain, for `FORMAT_RAW` alone. */
  filters?: FilterChain | null;
}

/** The arguments for compressing: keywords, or in Python's order, with keywords after them or not. */
export type CompressorArguments =
  | [options?: CompressorOptions]
  | [format: number, options: Omit<CompressorOptions, "format">]
  | [format: number, check?: number, preset?: number | null, filters?: FilterChain | null];

/** The arguments for decompressing: keywords, or in Python's order, with keywords after them or not. */
export type DecompressorArguments =
  | [options?: DecompressorOptions]
  | [format: number, options: Omit<DecompressorOptions, "format">]
  | [format: number, memlimit?: number | null, filters?: FilterChain | null];

/** The registry's names, by Python's numbers. */
const FORMAT_NAMES = ["auto", "xz", "lzma", "raw"];
const DEFAULT_CHECK = -1;
const MAX_FILTERS = 4;

function wrongValue(reason: string): ValueError {
  return new ValueError("OPTIONS", reason);
}

function formatName(format: number, least: number): string {
  const name = FORMAT_NAMES[format];
  if (name && format >= least) return name;
  throw wrongValue(`Invalid container format: ${format}`);
}

/** Python itself checks IDs, keys and types, and leaves ranges and the order of filters to liblzma. */
export const classifyChainFault: Classify = ({ reason }) =>
  /^filters\[\d+]\.id:|: unknown option of |: expected an? (number|integer),/.test(reason) ? ValueError : LZMAError;

/** Checks a chain, and returns the IDs of its filters. */
function checkChain(filters: unknown): bigint[] {
  const isDict = (dict: unknown): boolean => typeof dict === "object" && dict !== null && !Array.isArray(dict);
  if (typeof filters !== "string" && !(Array.isArray(filters) && filters.every(isDict))) {
    throw wrongType("filters", "an array of objects", filters);
  }
  if (Array.isArray(filters) && filters.length > MAX_FILTERS) {
    throw wrongValue(`filters: a chain has at most ${MAX_FILTERS} filters, got ${filters.length}`);
  }
  return translating(() => resolveChain(filters, defaultRegistry), classifyChainFault).map(({ filter }) => filter.id);
}

export function encoderOptions(...args: CompressorArguments): CompressOptions {
  const names = ["format", "check", "preset", "filters"] as const;
  const { preset, filters, ...rest } = keywords(withPositional<CompressorOptions>(args, names), names);
  const format = integerArgument("format", rest.format ?? FORMAT_XZ);
  const check = integerArgument("check", rest.check ?? DEFAULT_CHECK);
  if (format !== FORMAT_XZ && check !== DEFAULT_CHECK && check !== CHECK_NONE) {
    throw wrongValue("Only FORMAT_XZ has integrity checks");
  }
  if (preset !== undefined && filters !== undefined) throw wrongValue("Give preset or filters, not both");
  const options: CompressOptions = {
    preset: preset === undefined ? undefined : (integerArgument("preset", preset) as Preset),
    format: formatName(format, FORMAT_XZ),
    check: check === DEFAULT_CHECK ? undefined : check,
    filters,
  };
  if (filters === undefined) {
    if (format === FORMAT_RAW) throw wrongValue("FORMAT_RAW needs filters");
  } else if (checkChain(filters)[0] !== FILTER_LZMA1 && format === FORMAT_ALONE) {
    throw wrongValue("The filters of FORMAT_ALONE are a single FILTER_LZMA1");
  }
  return options;
}

/** The options for one stream. As in Python, a kind of check that is not supported goes unverified. */
export function decoderOptions(...args: DecompressorArguments): DecompressOptions {
  const names = ["format", "memlimit", "filters"] as const;
  const { filters, ...rest } = keywords(withPositional<DecompressorOptions>(args, names), names);
  const format = integerArgument("format", rest.format ?? FORMAT_AUTO);
  if (format === FORMAT_RAW && rest.memlimit !== undefined) throw wrongValue("FORMAT_RAW takes no memlimit");
  const memlimit = rest.memlimit === undefined ? undefined : integerArgument("memlimit", rest.memlimit);
  if (memlimit !== undefined && memlimit < 0) throw wrongValue(`memlimit: expected at least 0, got ${memlimit}`);
  if (format === FORMAT_RAW && filters === undefined) throw wrongValue("FORMAT_RAW needs filters");
  if (format !== FORMAT_RAW && filters !== undefined) throw wrongValue("Only FORMAT_RAW takes filters to decompress");
  if (filters !== undefined) checkChain(filters);
  return { format: formatName(format, FORMAT_AUTO), memlimit, filters, concatenated: false, ignoreCheck: "unknown" };
}
