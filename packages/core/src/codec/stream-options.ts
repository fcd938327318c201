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

/** The options for decompressing chunks. */
export interface DecompressChunksOptions<Ids extends FilterIds = FilterIds> extends DecompressOptions<Ids> {
  /** The size of the whole input, if it is known. It only helps to plan the threads, which can then start at once. */
  inputSize?: number;
}

/** The options for decompressing a stream that is written to. */
export interface DecompressStreamOptions<Ids extends FilterIds = FilterIds> extends DecompressChunksOptions<Ids> {
  /** Called once the compressed data has ended, though the input may go on. `bytesIn` is where it ended. */
  onEnd?: (totals: Progress) => void;
  /** Gets all the bytes that follow the compressed data, piece by piece. It makes `"ignore"` the default of `trailing`. */
  onTrailing?: (bytes: Uint8Array) => void;
}

export type EndCallbacks = Pick<DecompressStreamOptions, "onEnd" | "onTrailing">;

const isSize = (size: unknown): boolean => Number.isSafeInteger(size) && Number(size) >= 0;
const sizeFields = (): object => ({ inputSize: field(isSize, "expected a whole number of at least 0") });

const sizedSchema = /* @__PURE__ */ once(() => optionsSchemaWith(sizeFields()));
const decompressSchema = /* @__PURE__ */ once(() =>
  optionsSchemaWith({ ...sizeFields(), onEnd: callbackField(), onTrailing: callbackField() }),
);

export type SizedOptions = CheckedOptions & { inputSize?: number };

/** The options of a stream that has no callbacks of its own. */
export function checkSizedOptions(given: unknown): SizedOptions {
  return checkOptions(given, sizedSchema);
}

export function checkDecompressStreamOptions(given: unknown): SizedOptions & EndCallbacks {
  const checked: SizedOptions & EndCallbacks = checkOptions(given, decompressSchema);
  if (checked.onTrailing) checked.trailing ??= "ignore";
  return checked;
}
