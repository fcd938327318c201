import { integers } from "@xzkit/core/integers";
import type { ArchitectureName } from "./architectures.js";
import { bcjCoder, MEMUSAGE } from "./coder.js";
import { defineBcj } from "./definition.js";
import { holdsExecutable } from "./executables.js";
import type { BcjFilter, BcjOptions } from "./options.js";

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

function withEncoder(name: ArchitectureName): BcjFilter {
  return defineBcj(name, integers, {
    suggest: (specimen) => (specimen.isThorough || holdsExecutable(name, specimen) ? [{}] : []),
    encoder: {
      memusage: () => MEMUSAGE,
      create: (options) => bcjCoder(name, "encoder", options.start_offset),
      bound: (size) => size,
    },
  });
}

/** The branch converter for 32-bit and 64-bit x86 code. */
export const x86Filter: BcjFilter = /* @__PURE__ */ withEncoder("x86");

/** The branch converter for big-endian PowerPC code. */
export const powerpcFilter: BcjFilter = /* @__PURE__ */ withEncoder("powerpc");

/** The branch converter for IA-64 (Itanium) code. */
export const ia64Filter: BcjFilter = /* @__PURE__ */ withEncoder("ia64");

/** The branch converter for 32-bit ARM code. */
export const armFilter: BcjFilter = /* @__PURE__ */ withEncoder("arm");

/** The branch converter for ARM-Thumb code. */
export const armThumbFilter: BcjFilter = /* @__PURE__ */ withEncoder("armthumb");

/** The branch converter for SPARC code. */
export const sparcFilter: BcjFilter = /* @__PURE__ */ withEncoder("sparc");

/** The branch converter for ARM64 code. */
export const arm64Filter: BcjFilter = /* @__PURE__ */ withEncoder("arm64");

/** The branch converter for 32-bit and 64-bit RISC-V code. */
export const riscvFilter: BcjFilter = /* @__PURE__ */ withEncoder("riscv");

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
