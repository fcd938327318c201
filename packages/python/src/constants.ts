/** To decompress: whichever format the data is in. */
export const FORMAT_AUTO: number = 0;
/** The .xz format. */
export const FORMAT_XZ: number = 1;
/** The older .lzma format. */
export const FORMAT_ALONE: number = 2;
/** No container. Both sides must be given the same `filters`. */
export const FORMAT_RAW: number = 3;
/** The preset that applies when none is given. */
export const PRESET_DEFAULT: number = 6;
