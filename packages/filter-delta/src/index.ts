/**
 * The Delta filter of xz, which helps with samples of a fixed size: sound, pixels, tables.
 *
 * @module @xzkit/filter-delta
 */
export { type DeltaOptions, deltaFilter, FILTER_DELTA } from "./filter.js";
