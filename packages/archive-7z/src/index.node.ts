/**
 * A reader of 7z archives, with extraction to disk.
 *
 * @module @xzkit/archive-7z
 */

export { extract7z } from "./calls/extract.js";
export type { Extract7zOptions } from "./calls/extract-options.js";
export * from "./common.js";
