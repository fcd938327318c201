export {
  CHECK_CRC32,
  CHECK_CRC64,
  CHECK_ID_MAX,
  CHECK_NONE,
  CHECK_SHA256,
  CHECK_UNKNOWN,
} from "@xzkit/container-xz";
export { PRESET_EXTREME } from "@xzkit/core";
export {
  FILTER_ARM,
  FILTER_ARM64,
  FILTER_ARMTHUMB,
  FILTER_IA64,
  FILTER_POWERPC,
  FILTER_RISCV,
  FILTER_SPARC,
  FILTER_X86,
} from "@xzkit/filter-bcj";
export { FILTER_DELTA } from "@xzkit/filter-delta";
export {
  FILTER_LZMA1,
  FILTER_LZMA2,
  MF_BT2,
  MF_BT3,
  MF_BT4,
  MF_HC3,
  MF_HC4,
  MODE_FAST,
  MODE_NORMAL,
} from "@xzkit/lzma2";
export { LZMACompressor } from "./compressor.js";
export * from "./constants.js";
export { LZMADecompressor } from "./decompressor.js";
export { EOFError, LZMAError, UnsupportedOperation, ValueError } from "./errors.js";
export { BytesIO } from "./file/bytes-io.js";
export type { FileArgument, FileObject } from "./file/file-object.js";
export type { LZMAFileOptions } from "./file/lzma-file.js";
export { compress, decompress, is_check_supported } from "./one-call.js";
export type { Open, OpenOptions } from "./open.js";
export type { CompressorOptions, DecompressorOptions } from "./settings.js";
export type { TextIOWrapper, TextOptions } from "./text/text-io-wrapper.js";
