/**
 * bzip2, as a compressor for raw data and archives, and as the .bz2 format.
 *
 * @module @xzkit/filter-bzip2
 */
export { bz2Container } from "./container/container.js";
export { bzip2Tasks } from "./decoder/parts.js";
export { type Bzip2Options, bzip2Filter } from "./filter.js";
export { FILTER_BZIP2 } from "./format.js";
