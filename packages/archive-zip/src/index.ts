/**
 * The ZIP format, with its ciphers and the methods that are no filters.
 *
 * @module @xzkit/archive-zip
 */
export type { ZipEntry } from "./entry.js";
export { zipFormat } from "./format.js";
export { zipMethods } from "./methods/methods.js";
