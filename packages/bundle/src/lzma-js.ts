/**
 * The API of LZMA-JS, the package `lzma`, in any runtime.
 *
 * @module xzkit/lzma-js
 */
import "./standard.js";

export * from "@xzkit/lzma-js";
export { default } from "@xzkit/lzma-js";
