// A block is encoded in three steps:
// 1. `collect` shortens the runs of equal bytes as input arrives, and computes the CRC.
// 2. `sortBlock` applies the Burrows-Wheeler transform.
// 3. `writeBlock` applies the move to front, codes the runs of rank 0, and writes it all with Huffman codes.
// Each function that writes returns the size of its output, which stays at `outputAddress` until the next call.
import { blockCrc } from "./crc";
import { bitsToByteEnd, outputEnd, padToByte, putBits, putWord, resetBits, startOutput } from "./encoder/bits";
import { planBlock, putBlock } from "./encoder/block";
import { blockSize, startBlock } from "./encoder/collect";
import { INPUT, stackOf } from "./encoder/layout";
import { transform } from "./encoder/transform";

export { blockSize, collect } from "./encoder/collect";
export { memoryFor } from "./encoder/layout";

let streamCrc: u32 = 0;
let origin: u32 = 0;
let output: usize = 0;

export function inputAddress(): usize {
  return INPUT;
}

export function outputAddress(): usize {
  return output;
}

export function startStream(): void {
  streamCrc = 0;
  resetBits();
  startBlock();
}

export function sortBlock(): void {
  origin = transform(blockSize());
}

/** With `endsOnByte`, as every block before it did, all of the block is in the output. */
export function writeBlock(endsOnByte: bool): usize {
  output = stackOf(blockSize());
  startOutput(output);
  planBlock(blockSize());
  putBlock(origin, blockCrc(), 0);
  const spareBits = bitsToByteEnd();
  if (endsOnByte && spareBits) {
    resetBits();
    startOutput(output);
    putBlock(origin, blockCrc(), spareBits);
  }
  streamCrc = rotl<u32>(streamCrc, 1) ^ blockCrc();
  startBlock();
  return outputEnd - output;
}

export function writeEnd(): usize {
  output = INPUT;
  startOutput(output);
  putBits(0x177245, 24);
  putBits(0x385090, 24);
  putWord(streamCrc);
  padToByte();
  return outputEnd - output;
}
