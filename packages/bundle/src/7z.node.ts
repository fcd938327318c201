import "./archive-workers.node.js";
import { type Extract7zOptions, extract7z as extract, type SevenZipEntry } from "@xzkit/archive-7z/node";
import type { ArchiveResult } from "@xzkit/core/archive";
import { with7zFilters } from "./7z-registry.js";

export type { Extract7zOptions } from "@xzkit/archive-7z/node";
export type { ArchiveResult } from "@xzkit/core/archive";
export * from "./7z.js";

/**
 * Extracts a 7z archive into `cwd`, and never outside it. The files appear once every CRC has matched; a failure or an
 * abort leaves none. Blocks that hold no chosen entry are not decoded.
 */
export function extract7z(options: Extract7zOptions): Promise<ArchiveResult<SevenZipEntry>> {
  return extract(with7zFilters(options));
}
