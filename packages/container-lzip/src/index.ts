/**
 * The .lz format of lzip.
 *
 * @module @xzkit/container-lzip
 */
export { lzipContainer } from "./container.js";
export { lzipTasks } from "./parts.js";
