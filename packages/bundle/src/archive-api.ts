import {
  type Archive,
  type ArchiveEntry,
  type ArchiveSource,
  type CreatedArchive,
  type CreateOptions,
  createArchive as create,
  type ListOptions,
  listArchive as list,
  type OpenOptions,
  openArchive as open,
  withPlugins,
} from "@xzkit/archive";
import { archivePlugins } from "./archive-plugins.js";

export type { ArchiveSource, CreateOptions } from "@xzkit/archive";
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

/** Packs entries into an archive in memory. */
export function createArchive(options: CreateOptions): Promise<CreatedArchive> {
  return create(withPlugins(options, archivePlugins));
}
