import {
  type Archive,
  type ArchiveEntry,
  type ArchiveOutput,
  type ArchiveResult,
  type ArchiveSource,
  type CreatedArchive,
  type CreateOptions,
  createArchive as create,
  type ListOptions,
  listArchive as list,
  type OpenOptions,
  openArchive as open,
  type PackedEntry,
  type UpdateOptions,
  updateArchive as update,
  withPlugins,
} from "@xzkit/archive";
import { archivePlugins } from "./archive-plugins.js";

export type { ArchiveSource, CreateOptions, UpdateOptions } from "@xzkit/archive";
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

/** Packs entries into a stream. */
export function createArchive(options: CreateOptions & { output: ArchiveOutput }): Promise<ArchiveResult<PackedEntry>>;
/** Packs entries into an archive in memory. */
export function createArchive(options: CreateOptions): Promise<CreatedArchive>;
export function createArchive(options: CreateOptions): Promise<ArchiveResult<PackedEntry>> {
  return create(withPlugins(options, archivePlugins));
}

/** Gives a stream a 7z or ZIP archive with entries added, replaced and deleted. What is untouched is copied as it is. */
export function updateArchive(options: UpdateOptions & { output: ArchiveOutput }): Promise<ArchiveResult<PackedEntry>>;
/** The same, into memory. */
export function updateArchive(options: UpdateOptions): Promise<CreatedArchive>;
export function updateArchive(options: UpdateOptions): Promise<ArchiveResult<PackedEntry>> {
  return update(withPlugins(options, archivePlugins));
}
