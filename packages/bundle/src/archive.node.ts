/**
 * Archives in every format: opening, listing, extracting and creating them.
 *
 * @module xzkit/archive
 */
import "./platform.node.js";
import {
  type Archive,
  type ArchiveEntry,
  type ArchiveResult,
  type ArchiveSource,
  type CreatedArchive,
  type CreateOptions,
  createArchive as create,
  type ExtractArchiveOptions,
  extractArchive as extract,
  type ListOptions,
  listArchive as list,
  type OpenOptions,
  openArchive as open,
  type PackedEntry,
  type UpdateOptions,
  updateArchive as update,
  withPlugins,
} from "@xzkit/archive/node";
import { archivePlugins } from "./archive-plugins.node.js";

export type {
  ArchiveDamage,
  ArchiveSource,
  CreateOptions,
  ExtractArchiveOptions,
  ExtractOptions,
  NodeWritable,
  RenamedPath,
  UpdateOptions,
} from "@xzkit/archive/node";
export { DamagedArchiveError, extractEntries } from "@xzkit/archive/node";
export * from "./archive-common.js";

/**
 * Opens an archive in any format, which is found from its content. Content is read and decoded only when it is asked
 * for. The source is closed with the archive, or at once if this fails.
 */
export function openArchive(source: ArchiveSource, options: OpenOptions = {}): Promise<Archive> {
  return open(source, withPlugins(options, archivePlugins));
}

/** The entries of an archive in any format. One without a directory is read and verified to its end. */
export function listArchive(source: ArchiveSource, options: ListOptions = {}): Promise<ArchiveEntry[]> {
  return list(source, withPlugins(options, archivePlugins));
}

/**
 * Extracts an archive in any format into `cwd`, and never outside it. The files appear once all is verified; a failure
 * or an abort leaves none, unless `keepGoing` is set.
 */
export function extractArchive(
  source: ArchiveSource,
  options: ExtractArchiveOptions = {},
): Promise<ArchiveResult<ArchiveEntry>> {
  return extract(source, withPlugins(options, archivePlugins));
}

/** Packs files and entries into a stream. */
export function createArchive(options: CreateOptions & { output: object }): Promise<ArchiveResult<PackedEntry>>;
/** Packs files and entries into a file, in the format of its suffix. An older one is replaced only by a complete one. */
export function createArchive(options: CreateOptions & { file: string | URL }): Promise<ArchiveResult<PackedEntry>>;
/** Packs files and entries into an archive in memory. */
export function createArchive(options: CreateOptions): Promise<CreatedArchive>;
export function createArchive(options: CreateOptions): Promise<ArchiveResult<PackedEntry>> {
  return create(withPlugins(options, archivePlugins));
}

/**
 * Adds, replaces and deletes entries of a 7z or ZIP archive. What is untouched is copied as it is, and the old archive
 * stays whole until the new one is complete.
 */
export function updateArchive(
  options: UpdateOptions & ({ file: string | URL } | { output: object }),
): Promise<ArchiveResult<PackedEntry>>;
/** The same, from `source` into memory. */
export function updateArchive(options: UpdateOptions): Promise<CreatedArchive>;
export function updateArchive(options: UpdateOptions): Promise<ArchiveResult<PackedEntry>> {
  return update(withPlugins(options, archivePlugins));
}
