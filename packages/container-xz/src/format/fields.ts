import { crc32 } from "../checks/index.js";

export const CRC32_SIZE = 4;

/** How many null bytes bring `size` to a multiple of four. */
export function paddingAfter(size: number): number {
  return (4 - (size % 4)) % 4;
}

export function isNull(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== 0) return false;
  return true;
}

export function readUint32(bytes: Uint8Array, position: number): number {
  let value = 0;
  for (let i = 3; i >= 0; i--) value = value * 256 + (bytes[position + i] ?? 0);
  return value;
}

export function uint32Bytes(value: number): number[] {
  return [value & 0xff, (value >>> 8) & 0xff, (value >>> 16) & 0xff, value >>> 24];
}

/** `content`, null bytes up to a multiple of four, and the CRC32 of both: the form of a Block Header and an Index. */
export function padAndSeal(content: readonly number[]): Uint8Array {
  const padded = new Uint8Array(content.length + paddingAfter(content.length));
  padded.set(content);
  const field = new Uint8Array(padded.length + CRC32_SIZE);
  field.set(padded);
  field.set(uint32Bytes(crc32(padded)), padded.length);
  return field;
}
