/**
 * The tar format as a plug-in, and calls that create and read .tar.xz archives, in any runtime. In Node there are also
 * functions for files.
 *
 * @module @xzkit/tar
 */
export type {
  ArchiveEntry,
  ArchiveLimits,
  ArchiveProgress,
  ArchiveResult,
  EntryContent,
  EntryType,
} from "@xzkit/archive";
export type { ExtractedFile } from "./calls/collect.js";
export type { TarMemoryOptions, TarReadOptions, TarSource, TarWriteOptions } from "./calls/options.js";
export { extractTarXz, listTarXz, readTarXz, type TarStreamEntry } from "./calls/read.js";
export { type CreateTarXzOptions, createTarXz, createTarXzStream, type TarInputFile } from "./calls/write.js";
export type { TarEntry } from "./entry.js";
export { tarFormat } from "./format.js";
