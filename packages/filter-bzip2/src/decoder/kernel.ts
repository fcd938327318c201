import { Kernel, type KernelExports } from "@xzkit/core";
import { BYTES_PER_LEVEL } from "../format.js";
import { wasm } from "../generated/decoder.js";

/** What assembly/decoder.kernel.ts exports. */
export interface DecoderExports extends KernelExports {
  memoryFor(blockSize: number): number;
  usedBytesAddress(): number;
  selectorsAddress(): number;
  lengthsAddress(): number;
  inputAddress(): number;
  outputAddress(): number;
  buildTable(index: number, symbolCount: number): void;
  startSymbols(symbolCount: number, selectorCount: number, capacity: number): void;
  readSymbols(bitCount: number): number;
  bitsLeft(): number;
  blockSize(): number;
  unsort(size: number, origin: number): void;
  startExpanding(size: number): void;
  expand(): number;
  lacksLastCount(): number;
  blockCrc(): number;
}

/** The room at `inputAddress`. */
export const INPUT_SIZE = 8 << 10;

/** The results of `readSymbols`: two that are no fault, and the faults by their numbers. */
export const NEEDS_INPUT = 0;
export const BLOCK_ENDED = 1;
export const SYMBOL_FAULTS: Readonly<Record<number, string>> = {
  2: "it holds a code that its Huffman table lacks",
  3: "it is larger than the level of its stream allows",
  4: "it has more symbols than its selectors cover",
};

export const decoderKernel: Kernel<DecoderExports> = /* @__PURE__ */ new Kernel(wasm);

/** A bound on the kernel's `memoryFor` in whole pages, which needs no instance. */
export function decoderMemusage(level: number): number {
  return 6 * level * BYTES_PER_LEVEL + (272 << 10);
}
