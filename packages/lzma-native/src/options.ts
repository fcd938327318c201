import { CHECK_CRC32 } from "@xzkit/container-xz";
import type { CompressOptions, DecompressOptions, FilterDict } from "@xzkit/core";
import { TELL_NO_CHECK, TELL_UNSUPPORTED_CHECK } from "./constants.js";
import { statusError } from "./errors.js";

/** The options of a filter. Each name may be in camel case or in snake case. */
export interface FilterOptions {
  /** The level that gives what is left out. */
  preset?: number;
  [option: string]: unknown;
}

/** A filter, with its options beside its `id` or in `options`. */
export interface NativeFilter extends FilterOptions {
  /** One of the `FILTER_*` constants. */
  id: string;
  /** The filter's options. */
  options?: FilterOptions;
}

/** The options of a coder. It ignores those that are not its own, and `aloneEncoder` takes LZMA's here too. */
export interface Options extends FilterOptions {
  /** One of the `CHECK_*` constants; CRC32 by default. */
  check?: number;
  /** The most memory, in bytes. */
  memlimit?: number | null;
  /** Any of the `TELL_*` flags. */
  flags?: number;
  /** Whether to use no other thread. */
  synchronous?: boolean;
  /** The most threads; 0, the default, is the machine's. */
  threads?: number;
  /** The most input in a Block. */
  blockSize?: number;
  /** The chain of `rawEncoder`, `rawDecoder` and `streamEncoder`. */
  filters?: readonly NativeFilter[];
}

/** Options, or only the preset. */
export type OptionsOrPreset = Options | number | string | null | undefined;

const LZMA_OPTIONS = ["preset", "dict_size", "lc", "lp", "pb", "mode", "nice_len", "mf", "depth"];

export function optionsOf(given: OptionsOrPreset): Options {
  return typeof given === "number" || typeof given === "string" ? { preset: Number(given) } : (given ?? {});
}

export function filterName(id: string): string {
  return String(id).replace("LZMA_FILTER_", "").toLowerCase();
}

function dictOf(id: string, given: FilterOptions): FilterDict {
  const keys = id === "delta" ? ["dist"] : id.startsWith("lzma") ? LZMA_OPTIONS : [];
  const camelCase = (key: string): string => key.replace(/_./, (part) => part.slice(1).toUpperCase());
  const entries = keys.map((key) => [key, given[key] ?? given[camelCase(key)]]);
  return { id, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null)) };
}

export function chainOf(filters: readonly NativeFilter[] = []): FilterDict[] {
  if (!Array.isArray(filters)) throw new TypeError("filters must be an array");
  return filters.map((filter) => dictOf(filterName(filter.id), { ...filter, ...filter.options }));
}

function resources({ memlimit, synchronous, threads }: Options): DecompressOptions {
  const limit = typeof memlimit === "number" ? Math.floor(memlimit) : undefined;
  return { memlimit: limit, threads: synchronous ? 1 : (threads ?? undefined), maxOutputSize: Infinity };
}

/** As in liblzma, the limit on memory binds only decoders. */
function encoding(options: Options, own: CompressOptions): CompressOptions {
  return { ...resources(options), memlimit: undefined, ...own };
}

function xzEncoding(options: Options, own: CompressOptions): CompressOptions {
  return encoding(options, { check: options.check ?? CHECK_CRC32, blockSize: options.blockSize || undefined, ...own });
}

function decoding(options: Options, own: DecompressOptions): DecompressOptions {
  const flags = options.flags ?? 0;
  const onWarning: DecompressOptions["onWarning"] = ({ code, message }) => {
    if (code === "NO_CHECK" && flags & TELL_NO_CHECK) throw statusError(code, message);
    if (code === "UNSUPPORTED_CHECK" && flags & TELL_UNSUPPORTED_CHECK) throw statusError(code, message);
  };
  return { ...resources(options), ignoreCheck: "unknown", onWarning, ...own };
}

/** xzkit's options for each of the original's encoders. */
export const ENCODERS = {
  easyEncoder: (options: Options) => xzEncoding(options, { preset: options.preset ?? undefined }),
  streamEncoder: (options: Options) => xzEncoding(options, { filters: chainOf(options.filters) }),
  aloneEncoder: (options: Options) => encoding(options, { format: "lzma", filters: [dictOf("lzma1", options)] }),
  rawEncoder: (options: Options) => encoding(options, { format: "raw", filters: chainOf(options.filters) }),
};

/** xzkit's options for each of the original's decoders. */
export const DECODERS = {
  autoDecoder: (options: Options) => decoding(options, {}),
  streamDecoder: (options: Options) => decoding(options, { format: "xz" }),
  aloneDecoder: (options: Options) => decoding(options, { format: "lzma" }),
  rawDecoder: (options: Options) => decoding(options, { format: "raw", filters: chainOf(options.filters) }),
};
