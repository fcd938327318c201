/**
 * A decoder of the zstd format.
 *
 * @module @xzkit/container-zstd
 */
export { zstdContainer } from "./container.js";
