/**
 * The parts of a .xz file as codecs of their own, to build one Stream from Blocks that were made apart.
 *
 * @module @xzkit/container-xz/parts
 */
export { checkSizeOf } from "../format/check-ids.js";
export type { IndexRecord } from "../format/index-field.js";
export type { StreamFooter } from "../format/stream-flags.js";
export * from "./blocks.js";
export * from "./fields.js";
export * from "./xz-index.js";
