/**
 * The branch converters (BCJ) of xz, which make machine code compress better.
 *
 * @module @xzkit/filter-bcj
 */
export { bcjDecodeOnlyFilters } from "./decode-only.js";
export * from "./filters.js";
export * from "./ids.js";
export type { BcjFilter, BcjOptions } from "./options.js";
