import { callbackField, field } from "../base/fields.js";
import { once } from "../base/once.js";
import type { Progress } from "../contract/coder.js";
import type { FilterIds } from "../contract/filter.js";
import {
  type CheckedOptions,
  type CompressOptions,
  checkOptions,
  type DecompressOptions,
  optionsSchemaWith,
} from "./options.js";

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

const isSize = (size: unknown): boolean => Number.isSafeInteger(size) && Number(size) >= 0;

const compressSchema = /* @__PURE__ */ once(() =>
  optionsSchemaWith({ inputSize: field(isSize, "expected a whole number of at least 0") }),
);
const decompressSchema = /* @__PURE__ */ once(() =>
  optionsSchemaWith({ onEnd: callbackField(), onTrailing: callbackField() }),
);

export function checkCompressStreamOptions(given: unknown): CheckedOptions & { inputSize?: number } {
  return checkOptions(given, compressSchema);
}

export function checkDecompressStreamOptions(given: unknown): CheckedOptions & EndCallbacks {
  const checked: CheckedOptions & EndCallbacks = checkOptions(given, decompressSchema);
  if (checked.onTrailing) checked.trailing ??= "ignore";
  return checked;
}
