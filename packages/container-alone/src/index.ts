/**
 * The .lzma format, MicroLZMA, and ZIP's framing of LZMA.
 *
 * @module @xzkit/container-alone
 */
export { aloneContainer } from "./alone.js";
export { aloneDecodeOnlyContainer } from "./alone-decoder.js";
export { microLzmaContainer } from "./microlzma.js";
export { zipLzmaContainer } from "./zip-lzma.js";
