import { type Coder, inPlace, Kernel, type KernelExports, type Side } from "@xzkit/core";
import { wasm } from "./generated/bcj.js";

/** The name of a filter, which is also that of its converter in the kernel. */
export type ArchitectureName = "x86" | "powerpc" | "ia64" | "arm" | "armthumb" | "sparc" | "arm64" | "riscv";

export interface Architecture {
  name: ArchitectureName;
  /** Instructions start at multiples of this. */
  alignment: number;
  /** How many bytes the converter must see to settle the first of them. */
  window: number;
}

type Converter = (size: number, position: number, direction: number, carry: number) => number;

interface BcjExports extends KernelExports, Record<ArchitectureName, Converter> {
  x86Carry(): number;
}

/** The buffer of `inPlace`, and the page of the kernel. */
export const MEMUSAGE = (33 + 64) << 10;
const OVERREAD = 128;

const kernel = /* @__PURE__ */ new Kernel<BcjExports>(wasm);

export function bcjCoder({ name, window }: Architecture, side: Side, startOffset: number): Coder {
  const instance = kernel.shared;
  const convert = instance.exports[name];
  const direction = side === "encoder" ? 1 : -1;
  let carry = 0;
  return inPlace({
    lookahead: window - 1,
    transform(bytes, position) {
      instance.reserve(bytes.length + OVERREAD);
      instance.bytes.set(bytes);
      // Addresses wrap at 4 GiB.
      const settled = convert(bytes.length, (startOffset + position) | 0, direction, carry);
      if (name === "x86") carry = instance.exports.x86Carry();
      bytes.set(instance.bytes.subarray(0, settled));
      return settled;
    },
  });
}
