import { Kernel, type KernelExports } from "@xzkit/core";
import { wasm } from "../generated/decoder.js";

/** What assembly/decoder.kernel.ts exports. */
export interface DecoderExports extends KernelExports {
  inputAddress(): number;
  literalsAddress(): number;
  setWindow(floor: number, wrap: number, dictionarySize: number): void;
  resetState(lc: number, lp: number, pb: number): void;
  resetRange(): void;
  decode(inputSize: number, position: number, limit: number, mayGoOn: boolean): number;
  inputUsed(): number;
  positionReached(): number;
  isRangeStarted(): number;
  isRangeFinished(): number;
}

export const decoderKernel: Kernel<DecoderExports> = /* @__PURE__ */ new Kernel(wasm);
