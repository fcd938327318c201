// A context stands for the last few bytes, and lists the symbols that have followed them. It takes one unit:
//
//   several symbols:  list (4)  total (2)              count (2)  suffix (4)
//   a lone symbol:    link (4)  symbol (1) weight (1)  count (2)  suffix (4)
//
// The suffix is the context that is one byte shorter, and holds every symbol that this one does. The total is the sum of
// the weights, the escape's included.

const TOTAL: usize = 4;
const COUNT: usize = 6;
const SUFFIX: usize = 8;

export const SYMBOL_COUNT: u32 = 256;

/** @inline */
export function countOf(context: usize): u32 {
  return load<u16>(context, COUNT);
}

/** @inline */
export function setCount(context: usize, count: u32): void {
  store<u16>(context, count, COUNT);
}

/** @inline */
export function totalOf(context: usize): u32 {
  return load<u16>(context, TOTAL);
}

/** @inline */
export function setTotal(context: usize, total: u32): void {
  store<u16>(context, total, TOTAL);
}

/** Zero for the root, the context of no bytes. @inline */
export function suffixOf(context: usize): usize {
  return load<usize>(context, SUFFIX);
}

/** @inline */
export function setSuffix(context: usize, suffix: usize): void {
  store<usize>(context, suffix, SUFFIX);
}

/** The list of a context with several symbols. @inline */
export function listOf(context: usize): usize {
  return load<usize>(context);
}

/** @inline */
export function setList(context: usize, list: usize): void {
  store<usize>(context, list);
}

/** A lone symbol lies in its context as a list of one. @inline */
export function loneListOf(context: usize): usize {
  return context + TOTAL;
}
