/**
 * The API of LZMA-JS, the package `lzma`, in any runtime.
 *
 * @module xzkit/lzma-js
 */
import "./standard.js";

export * from "@xzkit/lzma-js";
// One name is repeated, since are-the-types-wrong does not look behind a star.
export { compress, default } from "@xzkit/lzma-js";
