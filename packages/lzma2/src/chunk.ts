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
