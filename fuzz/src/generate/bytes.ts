import { crc32 } from "node:zlib";

export type Part = Uint8Array | readonly number[];

export function join(...parts: Part[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function littleEndian(value: number | bigint, size: number): number[] {
  const big = BigInt(value);
  return Array.from({ length: size }, (_, at) => Number((big >> BigInt(8 * at)) & 255n));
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
