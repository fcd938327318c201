export type { SevenZipArchive } from "./archive.js";
export type { SevenZipEntry } from "./entry.js";
export { open7z } from "./open.js";
export type { Open7zOptions } from "./options.js";
