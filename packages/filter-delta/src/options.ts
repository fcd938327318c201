/** The options of the Delta filter. */
export interface DeltaOptions {
  /** How many bytes back the byte to subtract lies, from 1 (the default) to 256. Use the size of one sample. */
  dist?: number;
}

/** The ID of the Delta filter. */
export const FILTER_DELTA = 0x03n;
