/** The ID of the x86 filter. */
export const FILTER_X86 = 0x04n;
/** The ID of the PowerPC filter. */
export const FILTER_POWERPC = 0x05n;
/** The ID of the IA-64 filter. */
export const FILTER_IA64 = 0x06n;
/** The ID of the ARM filter. */
export const FILTER_ARM = 0x07n;
/** The ID of the ARM-Thumb filter. */
export const FILTER_ARMTHUMB = 0x08n;
/** The ID of the SPARC filter. */
export const FILTER_SPARC = 0x09n;
/** The ID of the ARM64 filter. */
export const FILTER_ARM64 = 0x0an;
/** The ID of the RISC-V filter. */
export const FILTER_RISCV = 0x0bn;
