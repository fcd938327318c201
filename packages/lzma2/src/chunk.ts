// LZMA2 is a series of chunks, each led by a control byte.

export const END_OF_CHUNKS: number = 0x00;
export const STORED_AFTER_DICTIONARY_RESET: number = 0x01;
export const STORED: number = 0x02;

// Each of these resets what the one before it does, and more. The low five bits are the top of the chunk's size.
export const PACKED: number = 0x80;
export const PACKED_AFTER_STATE_RESET: number = 0xa0;
export const PACKED_WITH_NEW_MODEL: number = 0xc0;
export const PACKED_AFTER_DICTIONARY_RESET: number = 0xe0;

/** A size in a chunk's header: 16 bits, the high ones first, less one. */
export function sizeAt(header: Uint8Array, at: number): number {
  return ((header[at] ?? 0) << 8) + (header[at + 1] ?? 0) + 1;
}

/** The size of the header that starts with this byte. Undefined if it is no control byte. */
export function headerSizeOf(control: number): number | undefined {
  if (control >= PACKED) return control >= PACKED_WITH_NEW_MODEL ? 6 : 5;
  if (control > STORED) return undefined;
  return control === END_OF_CHUNKS ? 1 : 3;
}

export function resetsDictionary(control: number): boolean {
  return control === STORED_AFTER_DICTIONARY_RESET || control >= PACKED_AFTER_DICTIONARY_RESET;
}

/** The output of the chunk whose header starts at `at`. */
export function unpackedSizeAt(header: Uint8Array, at: number): number {
  const control = header[at] ?? 0;
  return sizeAt(header, at + 1) + (control >= PACKED ? (control & 0x1f) << 16 : 0);
}
