export { CHECK_CRC32, CHECK_CRC64, CHECK_ID_MAX, CHECK_NONE, CHECK_SHA256 } from "@xzkit/container-xz";
export { PRESET_EXTREME } from "@xzkit/core";
export * from "./constants.js";
export type { NativeError } from "./errors.js";
export * from "./file-index.js";
export { compress, decompress, type FinishCallback, type Input, LZMA, type LzmaJs } from "./one-call.js";
export type { FilterOptions, NativeFilter, Options, OptionsOrPreset } from "./options.js";
export * from "./queries.js";
export {
  type CoderName,
  Compressor,
  createCompressor,
  createDecompressor,
  createStream,
  Decompressor,
  type NativeStream,
} from "./streams.js";
