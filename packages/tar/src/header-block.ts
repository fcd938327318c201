import { NO_BYTES } from "@xzkit/core";
import { BLOCK_SIZE } from "./blocks.js";

/** The start and the length of each field, as POSIX lays out a ustar header. */
export const FIELDS = {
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

const USTAR = "ustar";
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

export function textField(block: Uint8Array, field: Field): Uint8Array {
  const [start, length] = FIELDS[field];
  let end = start;
  while (end < start + length && block[end]) end++;
  return end === start ? NO_BYTES : block.subarray(start, end);
}

export function numberField(block: Uint8Array, field: Field): number {
  const [start, length] = FIELDS[field];
  return numberIn(block, start, start + length);
}

/** Octal digits between spaces, or GNU's base 256. NaN if it is neither. A view would cost more than reading it does. */
export function numberIn(bytes: Uint8Array, start = 0, end = bytes.length): number {
  const first = bytes[start];
  if (first === BASE_256_POSITIVE || first === BASE_256_NEGATIVE) {
    return bytes
      .subarray(start + 1, end)
      .reduce((value, byte) => value * 256 + byte, first === BASE_256_POSITIVE ? 0 : -1);
  }
  let value = 0;
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  for (; at < end && ((bytes[at] ?? 0) & ~7) === DIGIT_ZERO; at++) value = value * 8 + ((bytes[at] ?? 0) & 7);
  while (at < end && bytes[at] === SPACE) at++;
  return at < end && bytes[at] ? Number.NaN : value;
}

/** The letter or digit for the kind of entry. The oldest archives have none for a file. */
export function typeflagOf(block: Uint8Array): string {
  return String.fromCharCode(block[FIELDS.typeflag[0]] || DIGIT_ZERO);
}

/** Which fields follow `linkname`: none in v7, the owner's names in GNU's, and a prefix too in ustar. */
export function dialectOf(block: Uint8Array): "v7" | "gnu" | "ustar" {
  const [start] = FIELDS.magic;
  for (let at = 0; at < USTAR.length; at++) if (block[start + at] !== USTAR.charCodeAt(at)) return "v7";
  const last = block[start + USTAR.length];
  return last === 0 ? "ustar" : last === SPACE ? "gnu" : "v7";
}

/** Whether this is a whole block with the right checksum. Some old programs summed signed bytes. */
export function isHeader(block: Uint8Array): boolean {
  if (block.length < BLOCK_SIZE) return false;
  const [start, length] = FIELDS.checksum;
  const stated = numberField(block, "checksum");
  const sumOf = (bytes: Uint8Array | Int8Array): number => {
    let sum = SPACE * length;
    for (let at = 0; at < start; at++) sum += bytes[at] as number;
    for (let at = start + length; at < BLOCK_SIZE; at++) sum += bytes[at] as number;
    return sum;
  };
  return stated === sumOf(block) || stated === sumOf(new Int8Array(block));
}

const NUMBER_FIELDS: readonly Field[] = ["mode", "uid", "gid", "size", "mtime", "checksum"];

/** Whether a block was a header before it was damaged: by its magic, or else by most of its octal numbers. */
export function resemblesHeader(block: Uint8Array): boolean {
  const isOctal = (field: Field): boolean => /^ *[0-7]+ *$/.test(String.fromCharCode(...textField(block, field)));
  const isEnded = (field: Field): boolean => (block[FIELDS[field][0] + FIELDS[field][1] - 1] as number) <= SPACE;
  const numbers = NUMBER_FIELDS.filter((field) => isOctal(field) && isEnded(field));
  return dialectOf(block) !== "v7" || numbers.length > NUMBER_FIELDS.length / 2;
}

/** Where the first header starts, at any offset. Only a place whose checksum field looks like one is summed. */
export function findHeader(bytes: Uint8Array): number | undefined {
  const [start, length] = FIELDS.checksum;
  for (let at = 0; at + BLOCK_SIZE <= bytes.length; at++) {
    const last = bytes[at + start + length - 1];
    const isLikely = (last === 0 || last === SPACE) && ((bytes[at + start + 4] ?? 0) & ~7) === DIGIT_ZERO;
    const block = isLikely ? bytes.subarray(at, at + BLOCK_SIZE) : undefined;
    if (block && numberField(block, "checksum") >= length * SPACE && isHeader(block)) return at;
  }
  return undefined;
}
