/**
 * Archives in Node: all that `@xzkit/archive` has, with paths as sources, extraction to disk and packing from it.
 *
 * @module @xzkit/archive/node
 */
export * from "../common.js";
export { type ArchiveDamage, DamagedArchiveError } from "../reading/damage.js";
export { extractEntries } from "./extractor/extract.js";
export { extractOptionFields } from "./extractor/option-fields.js";
export type { ExtractOptions } from "./extractor/options.js";
export { extractIndexed, fileStream, packFiles } from "./one-format.js";
export { type CreateOptions, createArchive, fileFields, type RenamedPath } from "./packing/create.js";
export type { NodeWritable } from "./packing/deliver.js";
export { type UpdateOptions, updateArchive } from "./packing/update.js";
export type { ArchiveSource } from "./platform.js";
export { type ExtractArchiveOptions, extractArchive, listArchive, openArchive } from "./read.js";
