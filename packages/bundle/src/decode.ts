/**
 * Decompression of .xz and .lzma with all standard filters, for a small bundle. Alone, it works on one thread.
 *
 * @module xzkit/decode
 */
import "./decoders.js";

export {
  type Action,
  type BinaryInput,
  type Buffers,
  createDecoder,
  type Decoder,
  type DecompressChunksOptions,
  type DecompressOptions,
  DecompressStream,
  type DecompressStreamOptions,
  decompress,
  decompressChunks,
  decompressSync,
  type ErrorCode,
  LzmaError,
  type Progress,
  registerFilter,
  type StepDecoder,
  type Warning,
} from "@xzkit/core";
