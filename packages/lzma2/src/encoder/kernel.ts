import { Kernel, type KernelExports, type KernelInstance } from "@xzkit/core";
import { wasm } from "../generated/encoder.js";

/** What assembly/encoder.kernel.ts exports. */
export interface EncoderExports extends KernelExports {
  listsAddress(): number;
  outputAddress(): number;
  literalsAddress(): number;

  setSearch(dictionarySize: number, niceLength: number, depth: number, hashedBytes: number, structure: number): void;
  setNearTables(windowStart: number, tables: number, bits: number): void;
  setMainTables(heads: number, headBits: number, links: number, ringSize: number): void;
  setBatch(position: number, start: number, end: number, dataEnd: number, ringOrigin: number): void;
  rebase(start: number, end: number, shift: number): void;
  searchTrees(): void;
  resetEntered(): void;
  enterUpTo(end: number): void;

  resetState(lc: number, lp: number, pb: number): void;
  resetRange(): void;
  setPosition(address: number): void;
  encode(start: number, limit: number, outputLimit: number, isOptimal: boolean): number;
  isNoise(start: number, literalCoders: number): number;
  encodeLiteral(): void;
  encodeEndMarker(): void;
  finishRange(): void;
  unsettledSize(): number;
  settleDigits(): number;
}

export type EncoderKernel = KernelInstance<EncoderExports>;

export const encoderKernel: Kernel<EncoderExports> = /* @__PURE__ */ new Kernel(wasm);

/** How many positions the kernel searches at a time. */
export const BATCH_SIZE: number = 32 << 10;
/** The bytes of one position's match list. */
export const LIST_SIZE: number = 32;
/** The size of the kernel's output buffer, and the most that an LZMA2 chunk can hold. */
export const OUTPUT_SIZE: number = 64 << 10;
/** At least what lies before `literalsAddress()`, and the rounding to whole pages. */
export const FIXED_MEMORY: number = 2 << 20;
