import { before, EVERY_2, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, signExtend, writeWord } from "./words";

// An AUIPC and the instruction that uses its register hold one offset between them: 20 high bits and 12 low ones. Such a
// pair is stored "packed": an AUIPC to x2 that carries the rest of the second instruction, then the address, big-endian.
// Input that happens to look packed is unpacked in exchange, with no arithmetic, so that the filter can be reversed.

const AUIPC: u8 = 0x17;
/** With the low bit of an odd destination register. */
const JAL: u8 = 0xef;
const PACKED: u32 = (2 << 7) | AUIPC;
const HIGH_20: u32 = 0xffff_f000;

/**
 * A JAL scatters its offset over its top 20 bits. They are stored in order instead, the highest in the first byte.
 * @inline
 */
function convertJal(at: u32, jal: u32, address: u32, isEncoding: bool): void {
  let field: u32;
  if (isEncoding) {
    const offset =
      (bitsOf(jal, 31, 1) << 20) | (bitsOf(jal, 12, 8) << 12) | (bitsOf(jal, 20, 1) << 11) | (bitsOf(jal, 21, 10) << 1);
    const target = offset + address;
    field = (bitsOf(target, 17, 4) << 12) | (bitsOf(target, 9, 8) << 16) | (bitsOf(target, 1, 8) << 24);
  } else {
    const target = (bitsOf(jal, 12, 4) << 17) | (bitsOf(jal, 16, 8) << 9) | (bitsOf(jal, 24, 8) << 1);
    const offset = target - address;
    field =
      (bitsOf(offset, 20, 1) << 31) |
      (bitsOf(offset, 12, 8) << 12) |
      (bitsOf(offset, 11, 1) << 20) |
      (bitsOf(offset, 1, 10) << 21);
  }
  writeWord(at, field | (jal & ~HIGH_20));
}

/** @inline */
function isX0OrX2(register: u32): bool {
  return (register & ~2) === 0;
}

/**
 * Converts what starts with an AUIPC, and returns how many bytes that settles.
 * @inline
 */
function convertAuipc(at: u32, auipc: u32, address: u32, isEncoding: bool): u32 {
  const second = readWord(at + 4);
  const destination = bitsOf(auipc, 7, 5);
  if (!isX0OrX2(destination)) {
    // Six, because an AUIPC that began sooner would change the bits that this test reads.
    if (bitsOf(second, 0, 2) !== 3 || bitsOf(second, 15, 5) !== destination) return 6;
    const high = auipc & HIGH_20;
    const low = second >> 20;
    writeWord(at, PACKED | (second << 12));
    writeWord(at + 4, isEncoding ? bswap<u32>(high + signExtend(low, 12) + address) : high + low);
    return 8;
  }

  const source = bitsOf(auipc, 27, 5);
  if (destination !== 2 || bitsOf(auipc, 12, 2) !== 3 || isX0OrX2(source)) return 4;
  const offset = isEncoding ? second : bswap<u32>(second) - address;
  // The low 12 bits of a real offset are signed, so the high ones round to nearest.
  const high = (isEncoding ? offset : offset + 0x800) & HIGH_20;
  writeWord(at, high | (source << 7) | AUIPC);
  writeWord(at + 4, (offset << 20) | (auipc >> 12));
  return 8;
}

/** Converts calls by JAL, and pairs that start with AUIPC. */
export function riscv(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, 8, 2);
  const isEncoding = direction > 0;
  let next: u32 = 0;
  for (let span: u32 = 0; span < limit; span += SPAN) {
    const opcodes = matching(span, 0xff, JAL) | matching(span, 0x7f, AUIPC);
    for (let hits = opcodes & EVERY_2 & before(span, limit); hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      if (at < next) continue;
      const instruction = readWord(at);
      if (u8(instruction) !== JAL) {
        next = at + convertAuipc(at, instruction, position + at, isEncoding);
      } else if ((bitsOf(instruction, 7, 5) & ~4) === 1) {
        // Only a call links through x1 or x5.
        convertJal(at, instruction, position + at, isEncoding);
        next = at + 4;
      }
    }
  }
  return max(next, limit);
}
