/**
 * The API of Python's `lzma` module, for any runtime. Files are file objects here; in Node they may also be paths.
 *
 * @module @xzkit/python
 */
export * from "./common.js";
export { LZMAFile } from "./file/lzma-file.js";
export { open } from "./open.js";
