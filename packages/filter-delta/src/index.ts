/**
 * The Delta filter of xz, which helps with samples of a fixed size: sound, pixels, tables.
 *
 * @module @xzkit/filter-delta
 */
export { type DeltaOptions, deltaDecodeOnlyFilter, FILTER_DELTA } from "./definition.js";
export { deltaFilter } from "./filter.js";
