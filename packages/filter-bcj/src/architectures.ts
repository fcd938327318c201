import {
  FILTER_ARM,
  FILTER_ARM64,
  FILTER_ARMTHUMB,
  FILTER_IA64,
  FILTER_POWERPC,
  FILTER_RISCV,
  FILTER_SPARC,
  FILTER_X86,
} from "./ids.js";

/** The name of a filter, which is also that of its converter in the kernel. */
export type ArchitectureName = "x86" | "powerpc" | "ia64" | "arm" | "armthumb" | "sparc" | "arm64" | "riscv";

export interface Architecture {
  id: bigint;
  /** Instructions start at multiples of this. */
  alignment: number;
  /** How many bytes the converter must see to settle the first of them. */
  window: number;
}

export const ARCHITECTURES: Readonly<Record<ArchitectureName, Architecture>> = {
  x86: { id: FILTER_X86, alignment: 1, window: 5 },
  powerpc: { id: FILTER_POWERPC, alignment: 4, window: 4 },
  ia64: { id: FILTER_IA64, alignment: 16, window: 16 },
  arm: { id: FILTER_ARM, alignment: 4, window: 4 },
  armthumb: { id: FILTER_ARMTHUMB, alignment: 2, window: 4 },
  sparc: { id: FILTER_SPARC, alignment: 4, window: 4 },
  arm64: { id: FILTER_ARM64, alignment: 4, window: 4 },
  riscv: { id: FILTER_RISCV, alignment: 2, window: 8 },
};
