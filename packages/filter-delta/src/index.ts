/**
 * The Delta filter of xz, which helps with samples of a fixed size: sound, pixels, tables.
 *
 * @module @xzkit/filter-delta
 */
export { deltaDecodeOnlyFilter } from "./decode-only.js";
export { deltaFilter } from "./filter.js";
export { type DeltaOptions, FILTER_DELTA } from "./options.js";
