import { type BcjFilter, type BcjOptions, defineBcjFilter } from "./define.js";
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

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The x86 filter. */
    x86: BcjOptions;
    /** The PowerPC filter. */
    powerpc: BcjOptions;
    /** The IA-64 filter. */
    ia64: BcjOptions;
    /** The ARM filter. */
    arm: BcjOptions;
    /** The ARM-Thumb filter. */
    armthumb: BcjOptions;
    /** The SPARC filter. */
    sparc: BcjOptions;
    /** The ARM64 filter. */
    arm64: BcjOptions;
    /** The RISC-V filter. */
    riscv: BcjOptions;
  }
}

/** The branch converter for 32-bit and 64-bit x86 code. */
export const x86Filter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_X86, {
  name: "x86",
  alignment: 1,
  window: 5,
});

/** The branch converter for big-endian PowerPC code. */
export const powerpcFilter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_POWERPC, {
  name: "powerpc",
  alignment: 4,
  window: 4,
});

/** The branch converter for IA-64 (Itanium) code. */
export const ia64Filter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_IA64, {
  name: "ia64",
  alignment: 16,
  window: 16,
});

/** The branch converter for 32-bit ARM code. */
export const armFilter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_ARM, {
  name: "arm",
  alignment: 4,
  window: 4,
});

/** The branch converter for ARM-Thumb code. */
export const armThumbFilter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_ARMTHUMB, {
  name: "armthumb",
  alignment: 2,
  window: 4,
});

/** The branch converter for SPARC code. */
export const sparcFilter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_SPARC, {
  name: "sparc",
  alignment: 4,
  window: 4,
});

/** The branch converter for ARM64 code. */
export const arm64Filter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_ARM64, {
  name: "arm64",
  alignment: 4,
  window: 4,
});

/** The branch converter for 32-bit and 64-bit RISC-V code. */
export const riscvFilter: BcjFilter = /* @__PURE__ */ defineBcjFilter(FILTER_RISCV, {
  name: "riscv",
  alignment: 2,
  window: 8,
});

/** All eight branch converters, in the order of their IDs. */
export const bcjFilters: readonly BcjFilter[] = [
  x86Filter,
  powerpcFilter,
  ia64Filter,
  armFilter,
  armThumbFilter,
  sparcFilter,
  arm64Filter,
  riscvFilter,
];
