// A block is decoded in three steps, after the host has read its header:
// 1. `readSymbols` undoes the Huffman codes, the runs of rank 0 and the move to front.
// 2. `unsort` undoes the Burrows-Wheeler transform.
// 3. `expand` undoes the runs of equal bytes, piece by piece, and computes the CRC.
import { INPUT, LENGTHS, OUTPUT, RECENT, SELECTORS } from "./decoder/layout";

export { blockCrc } from "./crc";
export { expand, lacksLastCount, startExpanding } from "./decoder/expand";
export { buildTable } from "./decoder/huffman";
export { memoryFor } from "./decoder/layout";
export { bitsLeft, blockSize, readSymbols, startSymbols } from "./decoder/symbols";
export { unsort } from "./decoder/unsort";

export function usedBytesAddress(): usize {
  return RECENT;
}

export function selectorsAddress(): usize {
  return SELECTORS;
}

export function lengthsAddress(): usize {
  return LENGTHS;
}

export function inputAddress(): usize {
  return INPUT;
}

export function outputAddress(): usize {
  return OUTPUT;
}
