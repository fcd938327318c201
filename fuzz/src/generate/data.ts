import type { Random } from "./random.js";

/** Bytes that mark a branch on some architecture, so that every converter finds work. */
const OPCODES = [0x00, 0xff, 0xe8, 0xe9, 0x48, 0x01, 0xeb, 0xf0, 0xf8, 0x40, 0x7f, 0x94, 0x90, 0xef, 0x17, 0x10, 0x50];

/** Stretches of noise, runs, small alphabets, opcodes, and altered copies of what came before. */
export function drawData(random: Random, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const longest = random.pick([20, 300, size]);
  for (let at = 0; at < size; ) {
    const end = Math.min(size, at + 1 + (random.oneIn(4) ? random.below(longest) : random.size(longest)));
    const kind = random.below(at === 0 ? 4 : 7);
    const base = random.pick([0, 97, 255, random.below(256)]);
    const letters = 2 + random.size(30);
    const distance = 1 + random.size(at - 1);
    const fidelity = 8 + random.size(2000);
    for (; at < end; at++) {
      if (kind === 0) bytes[at] = random.uint32();
      else if (kind === 1) bytes[at] = base;
      else if (kind === 2) bytes[at] = base + random.below(letters);
      else if (kind === 3) bytes[at] = random.oneIn(5) ? random.uint32() : random.pick(OPCODES);
      else bytes[at] = random.oneIn(fidelity) ? random.uint32() : (bytes[at - distance] as number);
    }
  }
  return bytes;
}

/** Mostly small, and now and then more than the smallest dictionary holds. */
export function drawSmallData(random: Random): Uint8Array {
  return drawData(random, random.oneIn(12) ? random.between(4000, 10_000) : random.size(1500));
}
