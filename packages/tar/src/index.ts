/**
 * Creating and reading .tar.xz archives, in any runtime. In Node there are also functions for files.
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
} from "@xzkit/core/archive";
export type { TarSource } from "./chunks.js";
export type { TarEntry } from "./entry.js";
export { extractTarXz, listTarXz, readTarXz, type TarStreamEntry } from "./read/api.js";
export type { ExtractedFile } from "./read/collect.js";
export type { TarMemoryOptions, TarReadOptions } from "./read/options.js";
export { type CreateTarXzOptions, createTarXz, createTarXzStream } from "./write/api.js";
export type { TarInputFile } from "./write/input.js";
export type { TarWriteOptions } from "./write/packer.js";
