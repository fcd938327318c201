import { LEAVES, PARENTS, WEIGHTS } from "./layout";
import { setWord, wordAt } from "./words";

/** The format allows 20, but bzip2 stops here, so not every reader has met more. */
const MAX_LENGTH = 17;
/** A leaf is a frequency above a symbol. */
const SYMBOL_BITS = 9;
export const LENGTH_BITS = 5;

function sortLeaves(frequencies: usize, count: i32): void {
  // Later symbols are mostly rarer, so this order moves little.
  for (let sorted = 0; sorted < count; sorted++) {
    const symbol = count - 1 - sorted;
    const leaf = (wordAt(frequencies, symbol) << SYMBOL_BITS) | symbol;
    let at = sorted;
    for (; at > 0 && wordAt(LEAVES, at - 1) > leaf; at--) setWord(LEAVES, at, wordAt(LEAVES, at - 1));
    setWord(LEAVES, at, leaf);
  }
}

/** Builds a tree with no weight under `floor`, leaves each node's depth in WEIGHTS, and returns the greatest. */
function buildTree(count: i32, floor: i32): i32 {
  for (let leaf = 0; leaf < count; leaf++) setWord(WEIGHTS, leaf, max(wordAt(LEAVES, leaf) >> SYMBOL_BITS, floor));
  const root = 2 * count - 2;
  // Branches arise in order of weight, so the lightest node is the next leaf or the next branch.
  for (let node = count, leaf = 0, branch = count; node <= root; node++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      const takesLeaf = leaf < count && (branch === node || wordAt(WEIGHTS, leaf) <= wordAt(WEIGHTS, branch));
      const child = takesLeaf ? leaf++ : branch++;
      weight += wordAt(WEIGHTS, child);
      setWord(PARENTS, child, node);
    }
    setWord(WEIGHTS, node, weight);
  }
  setWord(WEIGHTS, root, 0);
  for (let node = root - 1; node >= 0; node--) setWord(WEIGHTS, node, wordAt(WEIGHTS, wordAt(PARENTS, node)) + 1);
  return wordAt(WEIGHTS, 0);
}

/** Gives every symbol a code length, even one that never occurs, as the format demands. */
export function findLengths(frequencies: usize, count: i32, lengths: usize): void {
  sortLeaves(frequencies, count);
  let floor = 1;
  while (buildTree(count, floor) > MAX_LENGTH) floor <<= 1;
  for (let leaf = 0; leaf < count; leaf++) {
    setWord(lengths, wordAt(LEAVES, leaf) & ((1 << SYMBOL_BITS) - 1), wordAt(WEIGHTS, leaf));
  }
}

/** Gives each symbol its canonical code, above the length of that. */
export function assignCodes(lengths: usize, count: i32, codes: usize): void {
  for (let length = 1, code = 0; length <= MAX_LENGTH; length++, code <<= 1) {
    for (let symbol = 0; symbol < count; symbol++) {
      if (wordAt(lengths, symbol) === length) setWord(codes, symbol, (code++ << LENGTH_BITS) | length);
    }
  }
}
