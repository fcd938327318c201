/**
 * A reader of 7z archives, with extraction to disk.
 *
 * @module @xzkit/archive-7z
 */
export * from "./common.js";
export { extract7z } from "./extract.js";
export type { Extract7zOptions } from "./extract-options.js";
