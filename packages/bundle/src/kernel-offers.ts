import type { KernelExports, KernelMemory, PackedKernelCode } from "@xzkit/core";

/** A kernel in both its forms. The build lists those of each package in `generated/<package>/index.ts`. */
export interface KernelForms {
  code: PackedKernelCode;
  /** The translation to JavaScript. `attach` is given each new buffer of its memory. */
  twin(createMemory: (attach: (buffer: ArrayBuffer) => void) => KernelMemory): KernelExports;
}

type BackEnd = (kernel: KernelForms) => void;

const offered: KernelForms[] = [];
let backEnd: BackEnd | undefined;

/** Has these kernels follow the chosen back end, whether it is chosen before or after. */
export function offerKernels(kernels: readonly KernelForms[]): void {
  offered.push(...kernels);
  for (const kernel of kernels) backEnd?.(kernel);
}

export function chooseBackEnd(chosen: BackEnd): void {
  backEnd = chosen;
  for (const kernel of offered) chosen(kernel);
}
