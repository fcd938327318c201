/**
 * A decoder of the zstd format. `@xzkit/container-zstd/lazy` also writes it.
 *
 * @module @xzkit/container-zstd
 */
export { zstdContainer } from "./decoder.js";
