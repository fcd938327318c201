/**
 * A reader of 7z archives for any runtime, which builds its decoders from the registry. In Node it also extracts them.
 *
 * @module @xzkit/archive-7z
 */
export * from "./common.js";
