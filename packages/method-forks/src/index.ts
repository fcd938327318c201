/**
 * zstd, Brotli and LZ4 as the forks of 7-Zip write them.
 *
 * @module @xzkit/method-forks
 */
export { brotliMethod } from "./brotli.js";
export { lz4Method } from "./lz4.js";
export { zstdMethod } from "./zstd.js";
