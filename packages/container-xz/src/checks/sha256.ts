import { type Check, type Hasher, Kernel, type KernelExports, type KernelInstance } from "@xzkit/core";
import { wasm } from "../generated/sha256.js";

interface Sha256Exports extends KernelExports {
  compress(start: number, end: number): void;
}

const BLOCK_SIZE = 64;
const DIGEST_SIZE = 32;
const LENGTH_SIZE = 8;
const SLICE_SIZE = 16 << 10;

// Addresses in the kernel. The state is at 0.
const ROUND_CONSTANTS = 32;
const INITIAL_STATE = 768;
const DATA = 1024;

const kernel = /* @__PURE__ */ new Kernel<Sha256Exports>(wasm);

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++) {
    if (primes.every((prime) => candidate % prime !== 0)) primes.push(candidate);
  }
  return primes;
}

/** The kernel with the constants of FIPS 180-4 in place: the first 32 bits of the fractions of roots of primes. */
function preparedKernel(): KernelInstance<Sha256Exports> {
  const instance = kernel.shared;
  if (instance.bytes.length > 0) return instance;
  instance.reserve(DATA + SLICE_SIZE);
  const memory = new DataView(instance.bytes.buffer);
  for (const [index, prime] of firstPrimes(64).entries()) {
    // A double holds 18 bits more than these need, so a runtime's rounding of a root cannot show.
    memory.setUint32(ROUND_CONSTANTS + 4 * index, Math.cbrt(prime) * 2 ** 32, true);
    if (index < 8) memory.setUint32(INITIAL_STATE + 4 * index, Math.sqrt(prime) * 2 ** 32, true);
  }
  return instance;
}

class Sha256 implements Hasher {
  readonly #kernel = preparedKernel();
  /** Eight little-endian words, as the kernel holds them. */
  readonly #state = this.#kernel.bytes.slice(INITIAL_STATE, INITIAL_STATE + DIGEST_SIZE);
  readonly #partialBlock = new Uint8Array(BLOCK_SIZE);
  #length = 0;

  update(bytes: Uint8Array): void {
    const { bytes: memory, exports } = this.#kernel;
    memory.set(this.#state);
    for (let at = 0; at < bytes.length; ) {
      const held = this.#length % BLOCK_SIZE;
      const slice = bytes.subarray(at, at + SLICE_SIZE - held);
      memory.set(this.#partialBlock, DATA);
      memory.set(slice, DATA + held);
      at += slice.length;
      this.#length += slice.length;

      const end = DATA + held + slice.length;
      const blocksEnd = end - (this.#length % BLOCK_SIZE);
      exports.compress(DATA, blocksEnd);
      this.#partialBlock.set(memory.subarray(blocksEnd, end));
    }
    this.#state.set(memory.subarray(0, DIGEST_SIZE));
  }

  digest(): Uint8Array {
    const { bytes: memory, exports } = this.#kernel;
    const held = this.#length % BLOCK_SIZE;
    const end = DATA + (held < BLOCK_SIZE - LENGTH_SIZE ? BLOCK_SIZE : 2 * BLOCK_SIZE);
    memory.set(this.#state);
    memory.set(this.#partialBlock, DATA);
    memory[DATA + held] = 0x80;
    memory.fill(0, DATA + held + 1, end);
    for (let at = end - 1, bits = this.#length * 8; bits > 0; at--, bits = Math.floor(bits / 256)) memory[at] = bits;
    exports.compress(DATA, end);
    // The digest's words are big-endian.
    return this.#state.map((_, index) => memory[index ^ 3] as number);
  }
}

/** SHA-256: the slowest check, and the strongest. */
export const sha256Check: Check = { id: 10, name: "sha256", size: DIGEST_SIZE, create: () => new Sha256() };
