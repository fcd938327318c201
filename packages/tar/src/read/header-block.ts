import { BLOCK_SIZE } from "../blocks.js";

/** The start and the length of each field, as POSIX lays out a ustar header. */
const FIELDS = {
  name: [0, 100],
  mode: [100, 8],
  uid: [108, 8],
  gid: [116, 8],
  size: [124, 12],
  mtime: [136, 12],
  checksum: [148, 8],
  typeflag: [156, 1],
  linkname: [157, 100],
  magic: [257, 6],
  uname: [265, 32],
  gname: [297, 32],
  prefix: [345, 155],
} as const;

export type Field = keyof typeof FIELDS;

const SPACE = 0x20;
const DIGIT_ZERO = 0x30;
const BASE_256_POSITIVE = 0x80;
const BASE_256_NEGATIVE = 0xff;

export function isZero(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== 0) return false;
  return true;
}

export function beforeNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function bytesOf(block: Uint8Array, field: Field): Uint8Array {
  const [start, length] = FIELDS[field];
  return block.subarray(start, start + length);
}

export function textField(block: Uint8Array, field: Field): Uint8Array {
  return beforeNul(bytesOf(block, field));
}

export function numberField(block: Uint8Array, field: Field): number {
  return numberIn(bytesOf(block, field));
}

/** Octal digits between spaces, or GNU's base 256. NaN if it is neither. */
export function numberIn(bytes: Uint8Array): number {
  if (bytes[0] === BASE_256_POSITIVE || bytes[0] === BASE_256_NEGATIVE) {
    return bytes.subarray(1).reduce((value, byte) => value * 256 + byte, bytes[0] === BASE_256_POSITIVE ? 0 : -1);
  }
  let value = 0;
  let at = 0;
  while (bytes[at] === SPACE) at++;
  for (; ((bytes[at] ?? 0) & ~7) === DIGIT_ZERO; at++) value = value * 8 + ((bytes[at] ?? 0) & 7);
  while (bytes[at] === SPACE) at++;
  return bytes[at] ? Number.NaN : value;
}

/** The letter or digit for the kind of entry. The oldest archives have none for a file. */
export function typeflagOf(block: Uint8Array): string {
  return String.fromCharCode(block[FIELDS.typeflag[0]] || DIGIT_ZERO);
}

/** Which fields follow `linkname`: none in v7, the owner's names in GNU's, and a prefix too in ustar. */
export function dialectOf(block: Uint8Array): "v7" | "gnu" | "ustar" {
  const magic = String.fromCharCode(...textField(block, "magic"));
  if (magic === "ustar") return "ustar";
  return magic === "ustar " ? "gnu" : "v7";
}

/** Whether this is a whole block with the right checksum. Some old programs summed signed bytes. */
export function isHeader(block: Uint8Array): boolean {
  if (block.length < BLOCK_SIZE) return false;
  const [start, length] = FIELDS.checksum;
  let sum = 0;
  let highBytes = 0;
  for (let i = 0; i < BLOCK_SIZE; i++) {
    const byte = i >= start && i < start + length ? SPACE : (block[i] ?? 0);
    sum += byte;
    highBytes += byte >> 7;
  }
  const stated = numberField(block, "checksum");
  return stated === sum || stated === sum - 256 * highBytes;
}
