import { crc32 } from "node:zlib";

export type Part = Uint8Array | readonly number[];

const SLAB_SIZE = 1 << 18;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** Null bytes. Small arrays share a buffer, as making one for each takes longer than the rest of writing a file. */
export function allocate(size: number): Uint8Array {
  if (size > SLAB_SIZE / 16) return new Uint8Array(size);
  if (slabUsed + size > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_SIZE), 0];
  slabUsed += size;
  return new Uint8Array(slab, slabUsed - size, size);
}

export function join(...parts: Part[]): Uint8Array {
  const bytes = allocate(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function littleEndian(value: number | bigint, size: number): number[] {
  const bytes: number[] = [];
  const near = Number(value);
  if (near >= 0 && Number.isSafeInteger(near)) {
    for (let left = near; bytes.length < size; left = Math.floor(left / 256)) bytes.push(left & 255);
  } else for (let left = BigInt(value); bytes.length < size; left >>= 8n) bytes.push(Number(left & 255n));
  return bytes;
}

export function crc32Field(bytes: Uint8Array): number[] {
  return littleEndian(crc32(bytes), 4);
}

export function equal(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

export function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return equal(bytes.subarray(0, start.length), start);
}

export function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}
