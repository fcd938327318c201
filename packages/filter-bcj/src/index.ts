/**
 * The branch converters (BCJ) of xz, which make machine code compress better.
 *
 * @module @xzkit/filter-bcj
 */
export { type BcjFilter, type BcjOptions, bcjDecodeOnlyFilters } from "./definition.js";
export * from "./filters.js";
export * from "./ids.js";
