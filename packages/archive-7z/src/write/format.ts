import type { ArchiveFormat } from "@xzkit/archive";
import type { SevenZipEntry } from "../entry.js";
import { sevenZipReader } from "../format.js";
import { writeArchive } from "./archive.js";

/** The 7z format, as a plug-in. Its entries have the names, types and modes that 7-Zip would give them on disk. */
export const sevenZipFormat: ArchiveFormat<SevenZipEntry> = /* @__PURE__ */ Object.assign({}, sevenZipReader, {
  write: writeArchive,
  writeOptions: ["password", "method", "transform", "solid", "sort", "encryptHeader", "compressHeader"],
  entryTypes: ["file", "directory", "symlink"],
  rewritesStart: true,
  canUpdate: true,
} satisfies Partial<ArchiveFormat>);
