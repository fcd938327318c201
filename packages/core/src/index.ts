/**
 * The coder contract, the registry and the drivers. It knows no filter and no file format: plug-ins bring those.
 *
 * @module @xzkit/core
 */
export {
  type BinaryInput,
  concatBytes,
  equalBytes,
  isBinary,
  NO_BYTES,
  startsWith,
  toBytes,
  viewOf,
} from "./bytes/convert.js";
export { FieldReader } from "./bytes/field-reader.js";
export { OutputQueue } from "./bytes/output-queue.js";
export { decodeProperties, encodeProperties, formatFilters, parseFilters } from "./chain/api.js";
export { defaultBlockSize } from "./chain/block-size.js";
export { parseSize } from "./chain/filter-string.js";
export { chainMemusage, enforceMemlimit } from "./chain/memusage.js";
export { ChainEncoder, createChainDecoder } from "./chain/pipeline.js";
export { linkFromProperties, propertiesOf } from "./chain/properties.js";
export { type Chain, chainFault, type Link, resolveChain } from "./chain/resolve.js";
export type { Check, Hasher } from "./check.js";
export type { Action, Backlog, Buffers, Coder, Side } from "./coder.js";
export { codeWithin, inputLeft, outputLeft, putOutput, takeInput, totalBacklog } from "./coder.js";
export type * from "./container.js";
export { createDecoder, type Decoder } from "./decoder.js";
export { compressBound } from "./drivers/bound.js";
export type { ChunkSource } from "./drivers/chunk-source.js";
export { compressChunks, decompressChunks } from "./drivers/chunks.js";
export { decompressInto, decompressIntoSync } from "./drivers/into-buffer.js";
export { compress, compressSync, decompress, decompressSync } from "./drivers/one-call.js";
export { runToEnd } from "./drivers/run.js";
export type { CompressStreamOptions, DecompressStreamOptions } from "./drivers/stream-options.js";
export { createEncoder, type Encoder } from "./encoder.js";
export { type ErrorCode, type ErrorDetails, LzmaError, type Warning } from "./errors.js";
export * from "./filter.js";
export { describeForeignFormat } from "./foreign-formats.js";
export { type InPlaceTransform, inPlace } from "./in-place.js";
export * from "./kernel.js";
export { decoderMemusage, encoderMemusage } from "./memusage.js";
export { once } from "./once.js";
export type { CommonOptions, CompressOptions, DecompressOptions, Progress } from "./options.js";
export * from "./preset.js";
export { refuseChecksAndBlocks } from "./raw.js";
export * from "./registry/default.js";
export { createRegistry, type RegisterOptions, type Registry } from "./registry/registry.js";
export { integerRule, type Rule, schemaOfRules } from "./rules.js";
export type { Schema, SchemaIssue } from "./schema.js";
export { checkNamed } from "./settings.js";
export * from "./source/index.js";
export * from "./streams/index.js";
export { formatId, formatSize, printable } from "./text.js";
export { createWorkerPool } from "./threads/pool.js";
export { Scheduler } from "./threads/scheduler.js";
export { serveTasks } from "./threads/serve.js";
export * from "./threads/services.js";
export type * from "./threads/task.js";
