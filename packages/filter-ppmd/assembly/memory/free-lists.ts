// Memory comes in units of 12 bytes, and blocks in 38 sizes. When memory runs out decides when the model restarts, so
// which block is handed out when is part of the format.
import { CLASS_OF_UNITS, CLASS_UNITS, FREE_LISTS } from "../layout";

export const UNIT: u32 = 12;
export const CLASS_COUNT: u32 = 38;
const MAX_UNITS: u32 = 128;

/** The sizes rise by 1 up to 4, by 2 up to 12, by 3 up to 24, and then by 4. */
export function prepareSizeClasses(): void {
  let units: u32 = 0;
  for (let sizeClass: u32 = 0; sizeClass < CLASS_COUNT; sizeClass++) {
    const step = min<u32>(sizeClass / 4 + 1, 4);
    memory.fill(CLASS_OF_UNITS + units + 1, <u8>sizeClass, step);
    units += step;
    store<u8>(sizeClass, units, CLASS_UNITS);
  }
}

/** @inline */
export function unitsOf(sizeClass: u32): u32 {
  return load<u8>(sizeClass, CLASS_UNITS);
}

/** @inline */
export function classOf(units: u32): u32 {
  return load<u8>(units, CLASS_OF_UNITS);
}

export function clearFreeLists(): void {
  memory.fill(FREE_LISTS, 0, CLASS_COUNT * 4);
}

/** @inline */
export function hasFree(sizeClass: u32): bool {
  return load<usize>(sizeClass << 2, FREE_LISTS) !== 0;
}

/** @inline */
export function pushFree(block: usize, sizeClass: u32): void {
  store<usize>(block, load<usize>(sizeClass << 2, FREE_LISTS));
  store<usize>(sizeClass << 2, block, FREE_LISTS);
}

/** @inline */
export function popFree(sizeClass: u32): usize {
  const block = load<usize>(sizeClass << 2, FREE_LISTS);
  store<usize>(sizeClass << 2, load<usize>(block), FREE_LISTS);
  return block;
}

/** Frees any number of units, as blocks that are each the largest that fits. */
export function freeSpan(start: usize, units: u32): void {
  while (units > 0) {
    let sizeClass = classOf(min(units, MAX_UNITS));
    if (unitsOf(sizeClass) > units) sizeClass--;
    pushFree(start, sizeClass);
    start += unitsOf(sizeClass) * UNIT;
    units -= unitsOf(sizeClass);
  }
}

/** Cuts a block down to a smaller class, and frees the rest. */
export function trimBlock(block: usize, sizeClass: u32, smallerClass: u32): void {
  freeSpan(block + unitsOf(smallerClass) * UNIT, unitsOf(sizeClass) - unitsOf(smallerClass));
}
