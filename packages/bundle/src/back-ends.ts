import { compileKernel, type KernelMemory, substituteKernel } from "@xzkit/core";
import type { KernelForms } from "./kernel-offers.js";

const PAGE_SIZE = 64 << 10;
/** Addresses have 32 bits. */
const MAX_SIZE = 2 ** 32;

/** Memory that grows as WebAssembly's does. `attach` is given each new buffer. */
function createMemory(attach: (buffer: ArrayBuffer) => void): KernelMemory {
  const memory = {
    buffer: new ArrayBuffer(0),
    grow(pages: number): number {
      const old = new Uint8Array(memory.buffer);
      const size = old.length + pages * PAGE_SIZE;
      if (size > MAX_SIZE) throw new RangeError("A kernel's memory holds at most 4 GiB");
      const grown = new Uint8Array(size);
      grown.set(old);
      memory.buffer = grown.buffer;
      attach(memory.buffer);
      return old.length / PAGE_SIZE;
    },
  };
  attach(memory.buffer);
  return memory;
}

export function useJavaScript({ code, twin }: KernelForms): void {
  substituteKernel(code.name, () => twin(createMemory));
}

export function compileOrUseJavaScript(kernel: KernelForms): void {
  try {
    substituteKernel(kernel.code.name, compileKernel(kernel.code));
  } catch {
    useJavaScript(kernel);
  }
}
