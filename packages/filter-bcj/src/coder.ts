import { type Coder, inPlace, Kernel, type KernelExports, type Side } from "@xzkit/core";
import { ARCHITECTURES, type ArchitectureName } from "./architectures.js";
import { wasm } from "./generated/bcj.js";

type Converter = (size: number, position: number, direction: number, carry: number) => number;

interface BcjExports extends KernelExports, Record<ArchitectureName, Converter> {
  x86Carry(): number;
}

/** The buffer of `inPlace`, and the page of the kernel. */
export const MEMUSAGE = (33 + 64) << 10;
const OVERREAD = 128;

const kernel = /* @__PURE__ */ new Kernel<BcjExports>(wasm);

export function bcjCoder(name: ArchitectureName, side: Side, startOffset: number): Coder {
  const instance = kernel.shared;
  const convert = instance.exports[name];
  const direction = side === "encoder" ? 1 : -1;
  let carry = 0;
  return inPlace({
    lookahead: ARCHITECTURES[name].window - 1,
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
