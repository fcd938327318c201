/*
 * BCJ2 splits x86 code four ways. The main stream is the code without some of its 32-bit branch targets. After each
 * opcode that could be a branch, a range-coded bit says whether a target was taken out. Those of CALL are in the second
 * stream and those of jumps in the third, absolute and big-endian. The fourth is the range coder's.
 */

export const CALL = 0xe8;
export const JUMP = 0xe9;
/** A conditional jump is this byte, and then one from 0x80 to 0x8f. */
export const TWO_BYTE_OPCODE = 0x0f;
export const TARGET_SIZE = 4;

/** A CALL's flag is predicted by the byte before it, which takes the first 256 contexts. */
export const JUMP_CONTEXT = 256;
export const CONDITIONAL_CONTEXT = 257;
export const PROBABILITY_BITS = 11;
export const ADAPTATION_SHIFT = 5;
/** A null byte, and the range decoder's first 32 bits. */
export const RANGE_START_SIZE = 5;

/** Sets the top bit of the lowest byte that is zero, and of no byte below it. */
function zeroBytes(word: number): number {
  return (word - 0x0101_0101) & ~word & 0x8080_8080;
}

/** How many bytes of a little-endian word come before the first that ends a branch's opcode: 4 if none does. */
export function plainLength(word: number, previous: number): number {
  const callOrJump = (word & 0xfefe_fefe) ^ 0xe8e8_e8e8;
  const conditional = (((word << 8) | previous) ^ 0x0f0f_0f0f) | ((word & 0xf0f0_f0f0) ^ 0x8080_8080);
  const found = zeroBytes(callOrJump) | zeroBytes(conditional);
  return found === 0 ? 4 : (31 - Math.clz32(found & -found)) >> 3;
}

export function endsOpcode(byte: number, before: number): boolean {
  return (byte & 0xfe) === CALL || (before === TWO_BYTE_OPCODE && (byte & 0xf0) === 0x80);
}

export function contextOf(opcode: number, before: number): number {
  return opcode === CALL ? before : opcode === JUMP ? JUMP_CONTEXT : CONDITIONAL_CONTEXT;
}
