/**
 * The PPMd compressor of 7-Zip.
 *
 * @module @xzkit/filter-ppmd
 */
export { FILTER_PPMD, ppmdFilter } from "./filter.js";
export type { PpmdOptions } from "./options.js";
