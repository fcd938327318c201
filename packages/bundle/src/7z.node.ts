import "./archive-workers.node.js";
import { type Extract7zOptions, extract7z as extract, type SevenZipEntry } from "@xzkit/archive-7z/node";
import type { SourceInput } from "@xzkit/core";
import type { ArchiveResult } from "@xzkit/core/archive";
import { fileSource } from "@xzkit/source-file";
import { type Open7zOptions, open7z as open, type SevenZipArchive } from "./7z.js";
import { with7zFilters } from "./7z-registry.js";

export type { Extract7zOptions } from "@xzkit/archive-7z/node";
export type { ArchiveResult } from "@xzkit/core/archive";
export * from "./7z.js";

/**
 * Opens a 7z archive, from a source or a path, and reads its list of entries. Content is read and decoded only when it
 * is asked for. The source is closed with the archive, or at once if this fails.
 */
export async function open7z(
  source: SourceInput | string | URL,
  options: Open7zOptions = {},
): Promise<SevenZipArchive> {
  return open(typeof source === "string" || source instanceof URL ? await fileSource(source) : source, options);
}

/**
 * Extracts a 7z archive into `cwd`, and never outside it. The files appear once every CRC has matched; a failure or an
 * abort leaves none. Blocks that hold no chosen entry are not decoded.
 */
export function extract7z(options: Extract7zOptions): Promise<ArchiveResult<SevenZipEntry>> {
  return extract(with7zFilters(options));
}
