import { type ErrorCode, LzmaError } from "../base/errors.js";
import { formatSize } from "../base/text.js";
import { binaryOf, type KernelCode, type PackedKernelCode } from "./kernel-code.js";

const PAGE_SIZE = 64 << 10;
const MAX_IDLE_INSTANCES = 8;
/** Idle instances beyond this total are held weakly: reused if they are still there, never kept from the collector. */
const MAX_PINNED_BYTES = 48 << 20;

/** The linear memory of a kernel. */
export interface KernelMemory {
  /** The bytes. Growing replaces the buffer. */
  readonly buffer: ArrayBuffer;
  /** Adds pages of 64 KiB. */
  grow(pages: number): number;
}

/** What every kernel exports. */
export interface KernelExports {
  /** Its own memory, which starts empty. */
  readonly memory: KernelMemory;
}

/** One instance of a kernel. Its memory holds whatever the last user left there. */
export class KernelInstance<Exports extends KernelExports> {
  /** The kernel's functions. */
  readonly exports: Exports;
  /** The whole memory. {@link reserve} replaces this view. */
  bytes: Uint8Array;

  constructor(exports: Exports) {
    this.exports = exports;
    this.bytes = new Uint8Array(exports.memory.buffer);
  }

  /** Grows the memory to at least `size` bytes, or throws `MEMLIMIT`. New memory is zero. */
  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    try {
      this.exports.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_SIZE));
    } catch (cause) {
      throw new LzmaError("MEMLIMIT", `The runtime refused ${formatSize(size)} of memory`, { cause });
    }
    this.bytes = new Uint8Array(this.exports.memory.buffer);
  }
}

/**
 * Makes the exports of a new instance of a kernel.
 *
 * @internal
 */
export type KernelFactory = () => KernelExports;

const substitutes = /* @__PURE__ */ new Map<string, KernelFactory>();

/**
 * From now on the kernel of this name gets its instances from `factory`, and is not compiled.
 *
 * @internal
 */
export function substituteKernel(name: string, factory: KernelFactory): void {
  substitutes.set(name, factory);
}

/**
 * Compiles a kernel now. It throws where the runtime does not allow that.
 *
 * @internal
 */
export function compileKernel(code: KernelCode | PackedKernelCode): KernelFactory {
  const module = new WebAssembly.Module(binaryOf(code));
  return () => new WebAssembly.Instance(module).exports as unknown as KernelExports;
}

/** An embedded WebAssembly module, compiled on first use, with a bounded pool of idle instances. */
export class Kernel<Exports extends KernelExports> {
  readonly #code: KernelCode | PackedKernelCode;
  #compiled: KernelFactory | undefined;
  #shared: KernelInstance<Exports> | undefined;
  #hasStarted = false;
  readonly #idle: { deref(): KernelInstance<Exports> | undefined; pinnedBytes: number }[] = [];

  constructor(code: KernelCode | PackedKernelCode) {
    this.#code = code;
  }

  /** The one instance for work that keeps no state in the kernel between calls. */
  get shared(): KernelInstance<Exports> {
    this.#shared ??= this.#instantiate();
    return this.#shared;
  }

  /** An instance for one coder's sole use. */
  acquire(): KernelInstance<Exports> {
    while (this.#idle.length > 0) {
      const instance = this.#idle.pop()?.deref();
      if (instance) return instance;
    }
    return this.#instantiate();
  }

  /** Takes an instance back for reuse. The caller must not touch it again. */
  release(instance: KernelInstance<Exports>): void {
    if (this.#idle.length === MAX_IDLE_INSTANCES) this.#idle.shift();
    const size = instance.bytes.length;
    if (this.#idle.reduce((total, { pinnedBytes }) => total + pinnedBytes, size) <= MAX_PINNED_BYTES) {
      this.#idle.push({ deref: () => instance, pinnedBytes: size });
    } else if (typeof WeakRef === "function") {
      this.#idle.push(Object.assign(new WeakRef(instance), { pinnedBytes: 0 }));
    }
  }

  #instantiate(): KernelInstance<Exports> {
    const substitute = substitutes.get(this.#code.name);
    if (substitute) return new KernelInstance(substitute() as Exports);
    try {
      this.#compiled ??= compileKernel(this.#code);
      const instance = new KernelInstance(this.#compiled() as Exports);
      this.#hasStarted = true;
      return instance;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      // Each instance reserves gigabytes of addresses, so a 64-bit process has room for some thousands.
      const [code, fault]: [ErrorCode, string] = this.#hasStarted
        ? ["MEMLIMIT", "WebAssembly has no room for more coders"]
        : ["UNSUPPORTED", "WebAssembly cannot start here"];
      throw new LzmaError(code, `${fault} (${reason}); import "xzkit/no-wasm" to run without it`, { cause });
    }
  }
}
