/**
 * The coder contract, the registry and the drivers. It knows no filter and no file format: plug-ins bring those.
 *
 * @module @xzkit/core
 */

// biome-ignore-all assist/source/organizeImports: the exports are grouped by who needs them.

// For users.
export type { BinaryInput } from "./base/bytes.js";
export { type ErrorCode, type ErrorDetails, LzmaError, type Warning } from "./base/errors.js";
export { compressBound } from "./calls/bound.js";
export { compressChunks, decompressChunks } from "./calls/chunks.js";
export type { FlushKind } from "./calls/compress-conduit.js";
export { CompressStream } from "./calls/compress-stream.js";
export { DecompressStream } from "./calls/decompress-stream.js";
export { createEncoder } from "./calls/encoder.js";
export { compressInto, compressIntoSync, decompressInto, decompressIntoSync } from "./calls/into-buffer.js";
export { applyFilter, revertFilter } from "./calls/one-filter.js";
export { compressToFit, compressToFitSync, type Fitted } from "./calls/to-fit.js";
export { decoderMemusage, encoderMemusage } from "./calls/memusage.js";
export { compress, compressSync } from "./calls/compress.js";
export { decompress, decompressSync } from "./calls/decompress.js";
export { decodeProperties, encodeProperties, formatFilters, parseFilters } from "./chain/api.js";
export type { Decoder } from "./codec/decoder.js";
export { createDecoder, type StepDecoder } from "./codec/step-decoder.js";
export type { Encoder } from "./codec/encoder.js";
export type { CommonOptions, CompressOptions, DecompressOptions } from "./codec/options.js";
export type {
  CompressStreamOptions,
  DecompressChunksOptions,
  DecompressStreamOptions,
} from "./codec/stream-options.js";
export type { Action, Buffers, Coder, Progress } from "./contract/coder.js";
export type {
  FilterChain,
  FilterDict,
  FilterId,
  FilterIds,
  FilterOptionsByName,
  FilterSpec,
} from "./contract/filter.js";
export { PRESET_EXTREME, type Preset } from "./contract/preset.js";
export type { Source, SourceOptions, SyncSource } from "./contract/source.js";
export type { ChunkSource } from "./drivers/chunk-source.js";
export type { RecoveredRange } from "./extras/recovery/damaged-file.js";
export {
  type RecoverOptions,
  type Recovery,
  type RecoveryReport,
  recover,
  recoverChunks,
  type SalvageOptions,
} from "./extras/recovery/recover.js";
export { httpSource } from "./extras/source/http.js";
export type { SourceInput } from "./extras/source/source.js";
export {
  defaultRegistry,
  listFilters,
  type RegistryOption,
  registerCheck,
  registerContainer,
  registerFilter,
} from "./registry/default.js";
export { getHardware } from "./registry/hardware.js";
export { createRegistry, type RegisterOptions, type Registry } from "./registry/registry.js";
export type { Hardware } from "./registry/services.js";

// For authors of plug-ins: filters and checks.
export { concatBytes, equalBytes, NO_BYTES, startsWith, isBlob, toBytes, viewOf } from "./base/bytes.js";
export { once } from "./base/once.js";
export type { Schema, SchemaIssue } from "./base/schema.js";
export type { Check, Hasher } from "./contract/check.js";
export {
  type Backlog,
  codeWithin,
  inputLeft,
  outputLeft,
  putOutput,
  type Side,
  takeInput,
  totalBacklog,
} from "./contract/coder.js";
export { defineFilter } from "./contract/define-filter.js";
export { FieldReader } from "./contract/field-reader.js";
export type {
  CoderContext,
  DecoderFactory,
  EncoderFactory,
  Filter,
  FilterEncoder,
  MethodIds,
  PropertyCodec,
  Specimen,
  Tuning,
} from "./contract/filter.js";
export { type InPlaceTransform, inPlace } from "./contract/in-place.js";
export { Kernel, type KernelExports, KernelInstance, type KernelMemory } from "./contract/kernel.js";
export type { KernelCode, PackedKernelCode } from "./contract/kernel-code.js";
export { OutputQueue } from "./contract/output-queue.js";
export { isPreset, type PresetLevel, parsePreset } from "./contract/preset.js";

// For authors of plug-ins: formats, and new kinds of plug-in.
export { located, optionError, restate, trailingDataError } from "./base/errors.js";
export { defaultBlockSize } from "./chain/block-size.js";
export { chainMemusage, enforceMemlimit } from "./chain/memusage.js";
export { ChainEncoder, createChainDecoder } from "./chain/pipeline.js";
export { linkFromProperties, propertiesOf } from "./chain/properties.js";
export { chainFault, resolveChain } from "./chain/resolve.js";
export { refuseChecksAndBlocks } from "./codec/raw.js";
export type {
  Container,
  ContainerDecoder,
  ContainerDecoderFactory,
  ContainerEncoder,
  ContainerEncoderFactory,
  ContainerSettings,
  DecoderSettings,
  EncoderSettings,
  IndexedFile,
  PayloadBound,
  Salvager,
} from "./contract/container.js";
export type { Attempt, DamagedFile, Salvaged } from "./contract/salvage.js";
export type { Chain, Link } from "./contract/link.js";
export type { WithRegistry } from "./contract/with-registry.js";
export { type CheckedSourceOptions, checkSourceOptions } from "./extras/source/options.js";
export { toSource, toSyncSource } from "./extras/source/source.js";
export type { NamedPlugin, PluginKey, PluginKind } from "./registry/kinds.js";

// For authors of plug-ins: work on other threads, and adapters to a platform.
export { type CompressConduit, createCompressConduit } from "./calls/compress-conduit.js";
export { createDecompressConduit, type DecompressConduit } from "./calls/decompress-conduit.js";
export type { Portable, Scheduling, Session, Task, TaskContext, TaskRunner, Ticket } from "./contract/scheduler.js";
export type { Conduit } from "./drivers/conduit.js";
export { runJob } from "./drivers/job.js";
export { runToEnd } from "./drivers/run.js";
export type { Caller, Port, Services, WorkerHandle, WorkerPool, WorkerService } from "./registry/services.js";
export type { SentError } from "./base/errors.js";
export { type EncodeStreamRequest, encodeStreamTask } from "./calls/encode-task.js";
export { callTasks } from "./calls/tasks.js";
export { GatheredInput } from "./threads/gathered-input.js";
export { gatheringMemusage, threadMemusage, workersWithin } from "./threads/job-memory.js";
export {
  type JobBuffers,
  type JobReply,
  type JobRequest,
  type JobsSetup,
  OrderedJobs,
} from "./threads/ordered-jobs.js";
export { HeldInput } from "./contract/held-input.js";
export type { Part, PartedDecoder, Scanner } from "./contract/parts.js";
export { partTask } from "./drivers/part-task.js";
export { decodeInParts, type PartReply, type PartRequest, type PartTask } from "./threads/parts-decoder.js";
export { createWorkerPool } from "./threads/pool.js";
export { Scheduler } from "./threads/scheduler.js";
export { serveTasks } from "./threads/serve.js";

// Plumbing between xzkit's own packages. Each is marked as internal, and so is left out of the reference.
export { isBinary } from "./base/bytes.js";
export { formatId, formatSize, printable } from "./base/text.js";
export { parseSize } from "./chain/filter-string.js";
export { describeForeignFormat } from "./codec/foreign-formats.js";
export { checkNamed, containerSettings, MEMORY_SHARE } from "./codec/settings.js";
export { methodIdsFault } from "./contract/define-filter.js";
export { compileKernel, type KernelFactory, substituteKernel } from "./contract/kernel.js";
export { normalizePreset, PRESET_EXPECTATION } from "./contract/preset.js";
export { reusingChunks } from "./drivers/pump.js";
export { collectSync } from "./drivers/run.js";
export { integerRule, type Rule, schemaOfRules } from "./extras/rules.js";
export { type Gathering, isNearEnd, isWorthWorkers, mayFollow, PartFinder } from "./threads/part-finder.js";
export { watchSignal } from "./threads/watch-signal.js";
export { claimMemory } from "./chain/memusage.js";
export { complete, type Steps } from "./threads/steps.js";
