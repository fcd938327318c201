import { PATTERNS } from "./layout";

/** The oldest byte that lies in one piece with the newest. */
let floor: usize = 0;
/** How far on the older bytes lie, once the window has wrapped round. Zero until then. */
let wrap: usize = 0;
export let dictionarySize: u32 = 0;

export function setWindow(newFloor: usize, newWrap: usize, newDictionarySize: u32): void {
  floor = newFloor;
  wrap = newWrap;
  dictionarySize = newDictionarySize;
}

/** For each period up to 16: the lanes that repeat it across a vector, and how many whole periods' bytes that is. */
export function preparePatterns(): void {
  if (!ASC_FEATURE_SIMD || load<u8>(PATTERNS, 16)) return;
  for (let period: u32 = 1; period <= 16; period++) {
    const pattern = PATTERNS + (period - 1) * 32;
    for (let lane: u32 = 0; lane < 16; lane++) store<u8>(pattern + lane, lane % period);
    store<u8>(pattern, 16 - (16 % period), 16);
  }
}

/** The address of the byte `distance + 1` before `position`, or 0 if the data is not that long yet. @inline */
export function lookBack(position: usize, distance: u32): usize {
  const source = position - distance - 1;
  if (distance < position - floor) return source;
  return wrap ? source + wrap : 0;
}

/** Copies a match. It may write up to 31 bytes too many, for which the window has slack. @inline */
export function copyMatch(target: usize, source: usize, distance: u32, end: usize): void {
  if (!ASC_FEATURE_SIMD) {
    do store<u8>(target, load<u8>(source++));
    while (++target < end);
  } else if (distance >= 16) {
    do {
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
      source += 32;
      target += 32;
    } while (target < end);
  } else {
    const repeated = v128.swizzle(v128.load(source), v128.load(distance << 5, PATTERNS));
    const step = <usize>load<u8>(distance << 5, PATTERNS + 16);
    do {
      v128.store(target, repeated);
      target += step;
    } while (target < end);
  }
}
