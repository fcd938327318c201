import { LzmaError } from "../errors.js";
import type { FilterIds } from "../filter.js";
import {
  type CheckedOptions,
  type CompressOptions,
  checkOptions,
  type DecompressOptions,
  type Progress,
} from "../options.js";
import { describeValue } from "../text.js";

/** The options for compressing a stream. */
export interface CompressStreamOptions<Ids extends FilterIds = FilterIds> extends CompressOptions<Ids> {
  /**
   * The size of the whole input, if it is known. A .lzma file then stores it in place of an end marker, and fails if it
   * is wrong. For .xz it only helps to plan the threads, and changes no byte.
   */
  inputSize?: number;
}

/** The options for decompressing a stream that is written to. */
export interface DecompressStreamOptions<Ids extends FilterIds = FilterIds> extends DecompressOptions<Ids> {
  /** Called once the compressed data has ended, though the input may go on. `bytesIn` is where it ended. */
  onEnd?: (totals: Progress) => void;
  /** Gets all the bytes that follow the compressed data, piece by piece. It makes `"ignore"` the default of `trailing`. */
  onTrailing?: (bytes: Uint8Array) => void;
}

export type EndCallbacks = Pick<DecompressStreamOptions, "onEnd" | "onTrailing">;

function refuse(name: string, expectation: string, value: unknown): never {
  throw new LzmaError("OPTIONS", `options.${name}: expected ${expectation}, got ${describeValue(value)}`);
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The options that every call takes, and those that only streams do. */
export function checkCompressStreamOptions(given: unknown): [CheckedOptions, { inputSize?: number }] {
  if (!isRecord(given)) return [checkOptions(given), {}];
  const { inputSize, ...common } = given as CompressStreamOptions;
  if (inputSize !== undefined && !(Number.isSafeInteger(inputSize) && inputSize >= 0)) {
    refuse("inputSize", "a whole number of at least 0", inputSize);
  }
  return [checkOptions(common), { inputSize }];
}

/** The options that every call takes, and those that only streams do. */
export function checkDecompressStreamOptions(given: unknown): [CheckedOptions, EndCallbacks] {
  if (!isRecord(given)) return [checkOptions(given), {}];
  const { onEnd, onTrailing, ...common } = given as DecompressStreamOptions;
  for (const [name, callback] of Object.entries({ onEnd, onTrailing })) {
    if (callback !== undefined && typeof callback !== "function") refuse(name, "a function", callback);
  }
  if (onTrailing) common.trailing ??= "ignore";
  return [checkOptions(common), { onEnd, onTrailing }];
}
