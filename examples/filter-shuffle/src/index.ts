/**
 * A filter that transposes the bytes of fixed-width records.
 *
 * @module xzkit-filter-shuffle
 */
export { FILTER_SHUFFLE, shuffleFilter } from "./filter.js";
export type { ShuffleOptions } from "./options.js";
