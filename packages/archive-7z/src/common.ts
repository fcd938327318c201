export type { SevenZipArchive } from "./calls/archive.js";
export { open7z } from "./calls/open.js";
export type { Open7zOptions } from "./calls/options.js";
export { sevenZipBasics } from "./calls/settings.js";
export type { SevenZipEntry } from "./entry.js";
export { sevenZipFormat } from "./write/format.js";
