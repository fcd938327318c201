/**
 * The API of Python's `lzma` module, with paths and descriptors.
 *
 * @module @xzkit/python
 */
export * from "./common.js";
export { LZMAFile, open } from "./open.node.js";
