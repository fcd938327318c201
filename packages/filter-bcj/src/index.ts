/**
 * The branch converters (BCJ) of xz, which make machine code compress better.
 *
 * @module @xzkit/filter-bcj
 */
export { type BcjOptions, bcjDecodeOnlyFilters } from "./decode-only-filters.js";
export type { BcjFilter } from "./define.js";
export * from "./filters.js";
export * from "./ids.js";
