import * as z from "zod/mini";
import type { Warning } from "../base/errors.js";
import { callbackField, field, limitField, workFields } from "../base/fields.js";
import { once } from "../base/once.js";
import { parseWith, type Schema } from "../base/schema.js";
import { resolveChain } from "../chain/resolve.js";
import type { Progress } from "../contract/coder.js";
import type { FilterChain, FilterIds } from "../contract/filter.js";
import { isPreset, PRESET_EXPECTATION, type Preset } from "../contract/preset.js";
import { defaultRegistry, type RegistryOption } from "../registry/default.js";
import type { Registry } from "../registry/registry.js";
import type { SearchScope } from "./search.js";

/** The options of both directions. */
export interface CommonOptions<Ids extends FilterIds = FilterIds> extends RegistryOption {
  /** `"raw"` or a registered container. The default is `"xz"` to compress, and `"auto"` to decompress. */
  format?: "auto" | "xz" | "lzma" | "lzip" | "zip-lzma" | "microlzma" | "raw" | (string & {});
  /** The filter chain, or `"auto"` to choose transforms by the data. To decompress, only `"raw"` data needs one. */
  filters?: FilterChain<Ids>;
  /** The most threads to use; 0, the default, is the machine's. Synchronous calls use one. */
  threads?: number;
  /** The most memory that the coders may declare, in bytes. Threads are reduced to fit it. */
  memlimit?: number;
  /** The most output to allow, in bytes: 2 GiB in one call, and no limit elsewhere. */
  maxOutputSize?: number;
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the work advances. An encoder counts what it has worked on, not what it has only taken in. */
  onProgress?: (progress: Progress) => void;
  /** Called for a missing or unknown check, and for ignored trailing data. */
  onWarning?: (warning: Warning) => void;
}

/** The options for compressing. */
export interface CompressOptions<Ids extends FilterIds = FilterIds> extends CommonOptions<Ids> {
  /** The level, 6 by default, or `"best"` to search for the smallest file. A chain in `filters` takes its place. */
  preset?: Preset | "best";
  /** The integrity check, by name or by Python's number; `"crc64"` by default. */
  check?: "crc64" | "crc32" | "sha256" | "none" | (string & {}) | number;
  /** The uncompressed size of a Block: by default three dictionaries, at least 1 MiB. `Infinity` makes one Block. */
  blockSize?: number;
}

/** The options for decompressing. */
export interface DecompressOptions<Ids extends FilterIds = FilterIds> extends CommonOptions<Ids> {
  /** Whether to go on after the first Stream; true by default. */
  concatenated?: boolean;
  /**
   * Whether bytes after the compressed data are an error, or are ignored with a warning. The default is an error, except
   * in a format that allows them.
   */
  trailing?: "error" | "ignore";
  /** Whether to skip integrity checks. `"unknown"` skips only the kinds that are not registered, with a warning. */
  ignoreCheck?: boolean | "unknown";
  /**
   * Whether input in no known format is handed on unchanged, rather than refused. So is what follows
   * compressed data, unless `trailing` or `concatenated: false` is given. False by default.
   */
  passthrough?: boolean;
}

/** `"auto"` and `"best"` have become a `search`, and the preset that it starts from. */
export type CheckedOptions = CompressOptions &
  DecompressOptions & { registry: Registry; preset?: Preset; search?: SearchScope };

type OptionsSchema = Schema<CompressOptions & DecompressOptions>;

/** One schema for both directions, so that one options object can serve a round trip. A driver may add its own. */
export function optionsSchemaWith(further?: object): OptionsSchema {
  const flag = field((value) => typeof value === "boolean", "expected true or false");
  return z.strictObject({
    format: field((value) => typeof value === "string", "expected the name of a format"),
    preset: field((value) => value === "best" || isPreset(value), `${PRESET_EXPECTATION}, or "best"`),
    filters: field(() => true, "is checked against the registry"),
    check: field((value) => typeof value === "string" || typeof value === "number", "expected the name of a check"),
    blockSize: limitField(1),
    threads: limitField(),
    maxOutputSize: limitField(),
    concatenated: flag,
    passthrough: flag,
    trailing: field((value) => value === "error" || value === "ignore", 'expected "error" or "ignore"'),
    ignoreCheck: field(
      (value) => typeof value === "boolean" || value === "unknown",
      'expected true, false or "unknown"',
    ),
    onWarning: callbackField(),
    ...workFields(),
    ...further,
  }) as OptionsSchema;
}

const commonSchema = once(optionsSchemaWith);

/** The checked options, in a new object. */
export function checkOptions(options: unknown, schema: () => OptionsSchema = commonSchema): CheckedOptions {
  if (options === undefined) return { registry: defaultRegistry };
  const given = parseWith(schema(), options, "options", "xzkit");
  const checked = Object.assign(given, { registry: given.registry ?? defaultRegistry });
  const search = { isThorough: given.preset === "best", takesAnyFilter: given.filters === "auto" };
  if (search.isThorough) checked.preset = "9e";
  if (search.takesAnyFilter) checked.filters = undefined;
  return (search.isThorough || search.takesAnyFilter ? { ...checked, search } : checked) as CheckedOptions;
}

const DEFAULT_MAX_OUTPUT_SIZE = 2 ** 31;

/** The checked options of a call that returns all its output at once, and so has a limit on it. */
export function checkOneCallOptions(given: unknown): CheckedOptions {
  const options = checkOptions(given);
  options.maxOutputSize ??= DEFAULT_MAX_OUTPUT_SIZE;
  return options;
}

/** The caller may reuse its filter dicts for the next call while this one waits. */
export function withOwnFilters(options: CheckedOptions): CheckedOptions {
  const { filters, registry } = options;
  if (!Array.isArray(filters)) return options;
  return { ...options, filters: resolveChain(filters, registry).map(({ dict }) => dict) };
}
