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
  sevenZipId: bigint;
  /** Instructions start at multiples of this. */
  alignment: number;
  /** How many bytes the converter must see to settle the first of them. */
  window: number;
}

export const ARCHITECTURES: Readonly<Record<ArchitectureName, Architecture>> = {
  x86: { id: FILTER_X86, sevenZipId: 0x0303_0103n, alignment: 1, window: 5 },
  powerpc: { id: FILTER_POWERPC, sevenZipId: 0x0303_0205n, alignment: 4, window: 4 },
  ia64: { id: FILTER_IA64, sevenZipId: 0x0303_0401n, alignment: 16, window: 16 },
  arm: { id: FILTER_ARM, sevenZipId: 0x0303_0501n, alignment: 4, window: 4 },
  armthumb: { id: FILTER_ARMTHUMB, sevenZipId: 0x0303_0701n, alignment: 2, window: 4 },
  sparc: { id: FILTER_SPARC, sevenZipId: 0x0303_0805n, alignment: 4, window: 4 },
  arm64: { id: FILTER_ARM64, sevenZipId: 0x0an, alignment: 4, window: 4 },
  riscv: { id: FILTER_RISCV, sevenZipId: 0x0bn, alignment: 2, window: 8 },
};
