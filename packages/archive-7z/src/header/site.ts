import type { RandomInput, ReadContext } from "@xzkit/archive";

export const START_HEADER_SIZE = 32;
/** How many items of a list are read between looks at the clock. */
export const BATCH = 256;

/** Where an archive lies. */
export interface Site {
  readonly input: RandomInput;
  /** The offset of its signature, which is not 0 in a self-extracting file. */
  readonly start: number;
  readonly context: ReadContext;
}
