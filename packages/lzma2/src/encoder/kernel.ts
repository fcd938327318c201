import { Kernel, type KernelExports, type KernelInstance } from "@xzkit/core";
import { wasm } from "../generated/encoder.js";

/** What assembly/encoder.kernel.ts exports. */
export interface EncoderExports extends KernelExports {
  hintsAddress(): number;
  sequencesAddress(): number;
  outputAddress(): number;
  literalsAddress(): number;
  modelSize(): number;

  setSearch(dictionarySize: number, niceLength: number, depth: number, hashedBytes: number, structure: number): void;
  setEffort(haste: number, rivalTable: number): void;
  setLiteralsSize(size: number): void;
  setWindow(start: number): void;
  setLandmarks(table: number, bits: number, keyLength: number): void;
  setNearTables(tables: number, bits: number): void;
  setMainTables(heads: number, headBits: number, links: number, ringSize: number): void;
  setShare(firstTree: number, treeCount: number): void;
  setBatch(position: number, start: number, end: number, dataEnd: number, ringOrigin: number): void;
  rebaseTables(start: number, end: number, shift: number): void;
  rebaseEntered(shift: number): void;

  findHints(): void;
  searchTrees(): void;
  packLists(target: number): number;
  unpackLists(start: number, end: number): void;
  listRepeats(queuesRest: boolean): void;
  resetEntered(): void;
  openBatch(): void;
  enterUpTo(end: number): void;

  saveSnapshot(address: number): void;
  loadGuide(snapshot: number): void;
  primeNearTables(start: number): void;
  isNoise(start: number, literalCoders: number): number;
  parse(start: number, isOptimal: boolean): number;
  parseAsLiterals(start: number): number;
  matchedBytes(): number;
  endSequences(): number;

  resetState(lc: number, lp: number, pb: number): void;
  resetRange(): void;
  rewindSequences(start: number): void;
  codeSequences(at: number, limit: number): number;
  codeEndMarker(at: number): void;
  finishRange(): void;
  digitCount(): number;
  settleDigits(): number;
}

export type EncoderKernel = KernelInstance<EncoderExports>;

export const encoderKernel: Kernel<EncoderExports> = /* @__PURE__ */ new Kernel(wasm);

// These follow the kernel's layouts.

/** How many positions the kernel takes at a time. */
export const BATCH_SIZE: number = 16 << 10;
/** The bytes of a batch's hints. */
export const HINTS_SIZE: number = BATCH_SIZE / 4 + 64;
/** The most bytes that a batch's packed match lists take. */
export const PACKED_LISTS_SIZE: number = BATCH_SIZE * 34;
/** The coder stops once it has made this many bytes. */
export const OUTPUT_LIMIT: number = 48 << 10;
/** At least the bytes of the probabilities, without the literal coders. */
export const MODEL_SIZE: number = 4352;
/** At least what lies before `literalsAddress()`, and the rounding to whole pages. */
export const FIXED_MEMORY: number = 1260 << 10;
/** At least the bytes of the thorough mode's rivals. */
export const RIVALS_SIZE: number = 512 << 10;
