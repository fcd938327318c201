/**
 * The ar format of .deb and .a files.
 *
 * @module @xzkit/archive-ar
 */
export { arFormat } from "./format.js";
