/**
 * The LZMA2 and LZMA1 filters.
 *
 * @module @xzkit/lzma2
 */
export * from "./constants.js";
export { lzma1DecodeOnlyFilter, lzma2DecodeOnlyFilter } from "./definition.js";
export { lzma1Filter, lzma2Filter } from "./filters.js";
export type { Lzma1Options, Lzma2Options, MatchFinder, Mode } from "./options.js";
export { presetOptions } from "./preset-options.js";
export { lzmaTasks } from "./tasks.js";
