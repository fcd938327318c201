import { type Buffers, Kernel, type KernelExports, type KernelInstance } from "@xzkit/core";
import { wasm } from "./generated/ppmd.js";
import { modelOf, type PpmdOptions } from "./options.js";

/** What assembly/ppmd.kernel.ts exports. */
interface PpmdExports extends KernelExports {
  inputAddress(): number;
  outputAddress(): number;
  startModel(order: number, mem: number): void;
  startEncoding(): void;
  encode(size: number): number;
  finishEncoding(withMarker: number): void;
  encodedSize(): number;
  startDecoding(firstCode: number): void;
  decode(inputSize: number, room: number): number;
  decodedSize(): number;
  inputUsed(): number;
  isRangeFinished(): number;
}

/** The size of the kernel's buffers. Even noise gets through one in a few milliseconds. */
export const BUFFER_SIZE = 4096;
/** The kernel's tables and buffers take 28 KiB, and its searches read a few bytes past the model. */
const OVERHEAD = 32 << 10;
const PAGE_SIZE = 64 << 10;

const kernel = /* @__PURE__ */ new Kernel<PpmdExports>(wasm);

export function engineMemusage(options: PpmdOptions): number {
  return Math.ceil((modelOf(options).mem + OVERHEAD) / PAGE_SIZE) * PAGE_SIZE;
}

/** A kernel instance with a fresh model. */
export class Engine {
  readonly exports: PpmdExports;
  readonly #instance: KernelInstance<PpmdExports>;
  #isReleased = false;

  constructor(options: PpmdOptions) {
    const { order, mem } = modelOf(options);
    this.#instance = kernel.acquire();
    this.#instance.reserve(engineMemusage(options));
    this.exports = this.#instance.exports;
    this.exports.startModel(order, mem);
  }

  /** Whether the encoder's last call carried into the bytes of earlier calls. */
  get hasCarry(): boolean {
    return this.#instance.bytes[this.exports.outputAddress() - 1] !== 0;
  }

  /** Copies input to the kernel without consuming it, and returns how much. */
  offer({ input, inputPos }: Buffers): number {
    const slice = input.subarray(inputPos, inputPos + BUFFER_SIZE);
    this.#instance.bytes.set(slice, this.exports.inputAddress());
    return slice.length;
  }

  /** A view of the output buffer, which the kernel's next call overwrites. */
  output(size: number): Uint8Array {
    const start = this.exports.outputAddress();
    return this.#instance.bytes.subarray(start, start + size);
  }

  dispose(): void {
    if (!this.#isReleased) kernel.release(this.#instance);
    this.#isReleased = true;
  }
}
