import { type BinaryInput, type Check, type Hasher, Kernel, type KernelExports, once, toBytes } from "@xzkit/core";
import { wasm } from "../generated/crc.js";

type CrcName = "crc32" | "crc64";

interface CrcExports extends KernelExports, Record<CrcName, (size: number) => void> {
  prepare(): number;
}

const CRC32_POLYNOMIAL = 0xedb8_8320;
/** Up to here, going byte by byte costs about as much as a call of the kernel, and needs no kernel compiled. */
const TINY_SIZE = 32;
/** Small enough to stay in cache between the copy and the kernel, large enough to spread a slice's fixed cost. */
const SLICE_SIZE = 128 << 10;
const KERNEL_SIZE = SLICE_SIZE + (64 << 10);
const REGISTER_SIZE = 8;

const kernel = /* @__PURE__ */ new Kernel<CrcExports>(wasm);
let dataAddress: number | undefined;

/** Adds `bytes` to a little-endian register, which the kernel holds at address 0. */
export function advance(name: CrcName, register: Uint8Array, bytes: Uint8Array): void {
  const instance = kernel.shared;
  instance.reserve(KERNEL_SIZE);
  const { bytes: memory, exports } = instance;
  dataAddress ??= exports.prepare();

  memory.set(register);
  for (let at = 0; at < bytes.length; at += SLICE_SIZE) {
    const slice = bytes.length > SLICE_SIZE ? bytes.subarray(at, at + SLICE_SIZE) : bytes;
    memory.set(slice, dataAddress);
    exports[name](slice.length);
  }
  for (let index = 0; index < REGISTER_SIZE; index++) register[index] = memory[index] as number;
}

class CrcHasher implements Hasher {
  readonly #name: CrcName;
  readonly #size: number;
  readonly #register = new Uint8Array(REGISTER_SIZE);

  constructor(name: CrcName, size: number) {
    this.#name = name;
    this.#size = size;
    for (let index = 0; index < size; index++) this.#register[index] = 0xff;
  }

  update(bytes: Uint8Array): void {
    advance(this.#name, this.#register, bytes);
  }

  digest(): Uint8Array {
    const digest = new Uint8Array(this.#size);
    for (let index = 0; index < digest.length; index++) digest[index] = ~(this.#register[index] as number);
    return digest;
  }
}

const crc32Table = /* @__PURE__ */ once(() =>
  new Int32Array(256).map((_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC32_POLYNOMIAL & -(crc & 1));
    return crc;
  }),
);

/** The CRC32 of the bytes from `start` to `end`. A view would cost more than the CRC of a field does. */
export function crc32Within(bytes: Uint8Array, start: number, end: number, previous = 0): number {
  let crc = ~previous;
  if (end - start > TINY_SIZE) {
    const register = Uint8Array.of(crc, crc >> 8, crc >> 16, crc >> 24, 0, 0, 0, 0);
    advance("crc32", register, bytes.subarray(start, end));
    crc = register.reduceRight((high, byte) => (high << 8) | byte);
  } else {
    const table = crc32Table();
    for (let at = start; at < end; at++) crc = (crc >>> 8) ^ (table[(crc ^ (bytes[at] as number)) & 0xff] as number);
  }
  return ~crc >>> 0;
}

/** The CRC32 of `bytes`, unsigned. `previous` is that of the bytes before them. */
export function crc32(bytes: BinaryInput, previous = 0): number {
  return crc32Within(toBytes(bytes), 0, bytes.byteLength, previous);
}

/** CRC32, the one check that every .xz decoder verifies. */
export const crc32Check: Check = { id: 1, name: "crc32", size: 4, create: () => new CrcHasher("crc32", 4) };

/** CRC64 with the polynomial of ECMA-182, the default of xz. */
export const crc64Check: Check = { id: 4, name: "crc64", size: 8, create: () => new CrcHasher("crc64", 8) };
