import { Kernel, type KernelExports, NO_BYTES } from "@xzkit/core";
import { wasm } from "./generated/xxh64.js";

interface Xxh64Exports extends KernelExports {
  start(): void;
  absorb(size: number): void;
  finish(totalLow: number, totalHigh: number): number;
}

/** Of the lanes, and of a stripe. */
const STRIPE_SIZE = 32;

const kernel = /* @__PURE__ */ new Kernel<Xxh64Exports>(wasm);

/** A frame's checksum: the low half of the XXH64 of its content. */
export class Checksum {
  /** The lanes, and the bytes after the last whole stripe. */
  #state = NO_BYTES;
  #total = 0;

  update(bytes: Uint8Array): void {
    const { exports, bytes: memory } = this.#restore(bytes.length);
    const held = this.#total % STRIPE_SIZE;
    memory.set(bytes, STRIPE_SIZE + held);
    this.#total += bytes.length;
    const left = this.#total % STRIPE_SIZE;
    const size = held + bytes.length - left;
    exports.absorb(size);
    memory.copyWithin(STRIPE_SIZE, STRIPE_SIZE + size, STRIPE_SIZE + size + left);
    this.#state = memory.slice(0, STRIPE_SIZE + left);
  }

  digest(): number {
    return this.#restore(0).exports.finish(this.#total >>> 0, Math.floor(this.#total / 2 ** 32)) >>> 0;
  }

  #restore(room: number): typeof kernel.shared {
    const instance = kernel.shared;
    instance.reserve(2 * STRIPE_SIZE + room);
    if (this.#state.length > 0) instance.bytes.set(this.#state);
    else instance.exports.start();
    return instance;
  }
}
