/**
 * Deflate and gzip, through pako.
 *
 * @module @xzkit/filter-deflate
 */
export { deflateFilter } from "./filter.js";
export { gzipContainer } from "./gzip.js";
