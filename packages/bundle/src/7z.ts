/**
 * Reading 7z archives in any runtime, and extracting them in Node.
 *
 * @module xzkit/7z
 */
import { type Open7zOptions, open7z as open, type SevenZipArchive } from "@xzkit/archive-7z";
import type { SourceInput } from "@xzkit/core";
import { with7zFilters } from "./7z-registry.js";

export type { Open7zOptions, SevenZipArchive, SevenZipEntry } from "@xzkit/archive-7z";
export type { ArchiveEntry, ArchiveLimits, ArchiveProgress, EntryContent, EntryType } from "@xzkit/core/archive";

/**
 * Opens a 7z archive and reads its list of entries. Content is read and decoded only when it is asked for. The source
 * is closed with the archive, or at once if this fails.
 */
export function open7z(source: SourceInput, options: Open7zOptions = {}): Promise<SevenZipArchive> {
  return open(source, with7zFilters(options));
}
