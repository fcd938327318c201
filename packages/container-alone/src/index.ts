/**
 * The .lzma format, and ZIP's framing of LZMA.
 *
 * @module @xzkit/container-alone
 */
export { aloneContainer } from "./alone.js";
export { aloneDecodeOnlyContainer } from "./alone-decoder.js";
export { zipLzmaContainer } from "./zip-lzma.js";
