import type { Filter, FilterDict } from "./filter.js";

/** A filter with options that its schema has passed. */
export interface Link {
  /** The registered filter. */
  readonly filter: Filter;
  /** The checked options, defaults included. */
  readonly options: unknown;
  /** The options as they were given, with the ID: what to send to a worker or to resolve again. */
  readonly dict: FilterDict;
}

/** A valid chain, in the order of encoding. */
export type Chain = readonly Link[];
