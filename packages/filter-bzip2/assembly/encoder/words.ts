/** An element of an array of 32-bit numbers. @inline */
export function wordAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

/** @inline */
export function setWord(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

/** Adds to an element, and returns what it was before. @inline */
export function addToWord(array: usize, index: i32, amount: i32): i32 {
  const before = wordAt(array, index);
  setWord(array, index, before + amount);
  return before;
}
