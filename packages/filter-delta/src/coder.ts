import { type Coder, inPlace, Kernel, type KernelExports, type Side } from "@xzkit/core";
import { wasm } from "./generated/delta.js";

interface DeltaExports extends KernelExports {
  encode(from: number, to: number, size: number, distance: number): void;
  decode(from: number, to: number, size: number, distance: number): void;
}

export const MAX_DISTANCE = 256;
/** The buffer of `inPlace`, and the pages of the kernel. */
export const MEMUSAGE = (34 + 128) << 10;

/** The address of the plain bytes. Their history lies just before them. */
const PLAIN = MAX_DISTANCE;
const OVERRUN = 16;

const kernel = /* @__PURE__ */ new Kernel<DeltaExports>(wasm);

export function deltaCoder(side: Side, distance: number): Coder {
  const history = new Uint8Array(distance);
  const instance = kernel.shared;
  return inPlace({
    transform(bytes) {
      const size = bytes.length;
      const differences = PLAIN + size + OVERRUN;
      instance.reserve(differences + size + OVERRUN);
      const { bytes: memory, exports } = instance;
      const from = side === "encoder" ? PLAIN : differences;
      const to = side === "encoder" ? differences : PLAIN;

      memory.set(history, PLAIN - distance);
      memory.set(bytes, from);
      (side === "encoder" ? exports.encode : exports.decode)(from, to, size, distance);
      bytes.set(memory.subarray(to, to + size));
      history.set(memory.subarray(PLAIN + size - distance, PLAIN + size));
      return size;
    },
  });
}
