/**
 * Deflate and gzip, through pako.
 *
 * @module @xzkit/filter-deflate
 */
export { deflateFilter, gzipContainer } from "./eager.js";
