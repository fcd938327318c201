// biome-ignore-all assist/source/organizeImports: the exports are grouped by who needs them.

// For users.
export type {
  ArchiveEntry,
  ArchiveLimits,
  ArchiveProgress,
  ArchiveResult,
  EntryContent,
  EntryType,
} from "@xzkit/core/archive";
export type { ByteStream } from "./bytes/streams.js";
export type { Archive } from "./contract/archive.js";
export type {
  ArchiveWarning,
  ListOptions,
  OpenOptions,
  Password,
  ReadOptions,
  WriteOptions,
} from "./contract/options.js";
export type { ArchiveOutput, PackOptions, SolidLimits } from "./contract/pack-options.js";
export type { CreatedArchive } from "./portable.js";
export type { ChangeOptions } from "./writing/update.js";
export { type EntryStorage, storageOf } from "./reading/storage.js";
export type { EntryInput } from "./writing/entry-input.js";

// For authors of formats and methods.
export {
  ArchiveMeter,
  enforceEntryLimit,
  enforceHeaderLimit,
  enforceOutputLimit,
  entryContent,
  joinChunks,
  OUTPUT_LIMITS,
  quoted,
  streamOfChunks,
} from "@xzkit/core/archive";
export type { ByteReader } from "./bytes/byte-reader.js";
export { decodeName, textIn } from "./bytes/names.js";
export { ticksOf, timeOfTicks } from "./bytes/windows-time.js";
export { encodeName, utf8Text } from "@xzkit/core/archive";
export type { Block, Coding, Content, MethodCall, PackedData } from "./contract/block.js";
export type { MethodContext, RandomInput, ReadContext } from "./contract/context.js";
export {
  ARCHIVE_FORMATS,
  type ArchiveFormat,
  type ArchiveIndex,
  defineArchiveFormat,
  type Member,
  type PackedEntry,
  type PreviousArchive,
  registerArchiveFormat,
  type StoredEntry,
  type WriteContext,
} from "./contract/format.js";
export {
  defineMethod,
  METHODS,
  type Method,
  type MethodDecoder,
  type MethodEncoder,
  type EncoderRequest,
  type MethodRequest,
  registerMethod,
} from "./contract/method.js";
export { type ArchivePlugins, withPlugins } from "./contract/plugins.js";
export { containerDecoder } from "./decoding/container-method.js";
export { readContent } from "./decoding/content-reader.js";
export { crcOf } from "./decoding/crc.js";
export { throughLibrary } from "./decoding/library.js";
export { damagedData } from "./decoding/faults.js";
export { type EntryCompression, chooseCompression, dictionarySizeOf, fittedTo } from "./encoding/compressor.js";
export { memberContent, peekChunks, withCrc } from "./encoding/member-content.js";
export { methodEncoder, methodIdOf } from "./encoding/methods.js";
export { packParts } from "./encoding/pack-parts.js";
export type { PackedPart, Packing, PartToPack } from "./encoding/part.js";

// Plumbing between xzkit's own packages. Each is marked as internal, and so is left out of the reference.
export { chunksOf, chunksOfStream, isByteStream, type SizedChunks } from "./bytes/streams.js";
export { openIndexed, optionFields, packEntries, readCompressed, type SinglePass } from "./one-format.js";
export { chooseFormat } from "./writing/format-choice.js";
export { isChosen } from "./contract/callbacks.js";
