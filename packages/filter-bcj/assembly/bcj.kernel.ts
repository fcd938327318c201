// Calls to one function have different relative offsets but one absolute address, which compresses better.
//
// Each converter takes `size` bytes at address 0, which lie at `position` in the program. It adds each branch's own
// address to its offset when `direction` is 1, and takes it away when it is -1. It returns how many bytes are settled:
// the rest may start an instruction that is cut short. It may read 128 bytes past the end.

export { arm } from "./arm";
export { arm64 } from "./arm64";
export { armthumb } from "./armthumb";
export { ia64 } from "./ia64";
export { powerpc } from "./powerpc";
export { riscv } from "./riscv";
export { sparc } from "./sparc";
export { x86, x86Carry } from "./x86";
