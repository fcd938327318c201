import type { Filter } from "@xzkit/core";

/** The options of a branch converter. */
export interface BcjOptions {
  /** The address of the first byte, under 2^32 and a multiple of the architecture's alignment. 0 by default. */
  start_offset?: number;
}

/** A branch converter. It rewrites the relative targets of calls as absolute ones, which repeat more often. */
export type BcjFilter = Filter<Required<BcjOptions>>;
