import { Kernel, type KernelExports } from "@xzkit/core";
import { BYTES_PER_LEVEL } from "../format.js";
import { wasm } from "../generated/encoder.js";

/** What assembly/encoder.kernel.ts exports. */
export interface EncoderExports extends KernelExports {
  memoryFor(blockSize: number): number;
  inputAddress(): number;
  outputAddress(): number;
  startStream(): void;
  collect(inputSize: number, limit: number): number;
  blockSize(): number;
  sortBlock(): void;
  writeBlock(endsOnByte: boolean): number;
  writeEnd(): number;
}

/** The room at `inputAddress`. */
export const INPUT_SIZE = 32 << 10;

export const encoderKernel: Kernel<EncoderExports> = /* @__PURE__ */ new Kernel(wasm);

/** A bound on the kernel's `memoryFor` in whole pages, which needs no instance. */
export function encoderMemusage(level: number): number {
  return 16 * level * BYTES_PER_LEVEL + (192 << 10);
}
