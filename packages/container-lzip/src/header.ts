import { LzmaError } from "@xzkit/core";

/** The magic bytes, the version and the coded dictionary size. */
export const HEADER_SIZE = 6;
export const MAX_DICTIONARY = 512 << 20;

const MIN_DICTIONARY = 4 << 10;
export const MAGIC = [0x4c, 0x5a, 0x49, 0x50] as const;
export const LATEST_VERSION = 1;

export interface Header {
  version: number;
  dictionarySize: number;
}

/** The low five bits give a power of two, and the high three how many sixteenths to take off it. */
function dictionaryOfCode(code: number): number {
  return (2 ** (code & 31) * (16 - (code >> 5))) / 16;
}

function isValidDictionary(size: number): boolean {
  return size >= MIN_DICTIONARY && size <= MAX_DICTIONARY;
}

/** The header that states the smallest dictionary of at least this size. */
export function encodeHeader(dictionarySize: number): Uint8Array {
  const exponent = 32 - Math.clz32(Math.max(dictionarySize, MIN_DICTIONARY) - 1);
  const sixteenths = Math.floor(16 - Math.max(dictionarySize, MIN_DICTIONARY) / 2 ** (exponent - 4));
  return Uint8Array.of(...MAGIC, LATEST_VERSION, (sixteenths << 5) | exponent);
}

export function decodeHeader(bytes: Uint8Array, offset: number): Header {
  const [version = 0, code = 0] = bytes.subarray(MAGIC.length);
  if (version > LATEST_VERSION) {
    const reason = `Version ${version} of the lzip format is not supported, only 0 and 1`;
    throw new LzmaError("UNSUPPORTED", reason, { offset: offset + MAGIC.length });
  }
  const dictionarySize = dictionaryOfCode(code);
  if (!isValidDictionary(dictionarySize)) {
    const reason = `The lzip header states a dictionary of ${dictionarySize} bytes, outside 4 KiB to 512 MiB`;
    throw new LzmaError("CORRUPT", reason, { offset: offset + MAGIC.length + 1 });
  }
  return { version, dictionarySize };
}

function wrongMagicBytes(head: Uint8Array): number {
  return MAGIC.filter((byte, at) => at < head.length && head[at] !== byte).length;
}

/** Whether `head` agrees with the magic bytes as far as it goes. */
export function mayStartMember(head: Uint8Array): boolean {
  return wrongMagicBytes(head) === 0;
}

function hasSoundFields(head: Uint8Array): boolean {
  const [version = 0, code = 0] = head.subarray(MAGIC.length);
  return version <= LATEST_VERSION && isValidDictionary(dictionaryOfCode(code));
}

/** Whether `head` would be a header but for one or two magic bytes. Skipping that as trailing data would lose a member. */
export function isDamagedHeader(head: Uint8Array): boolean {
  return wrongMagicBytes(head) <= 2 && hasSoundFields(head);
}

/** The dictionary size in a header of the latest version. Undefined for any other bytes. */
export function dictionaryOfLatest(head: Uint8Array): number | undefined {
  const size = dictionaryOfCode(head[MAGIC.length + 1] ?? 0);
  return mayStartMember(head) && head[MAGIC.length] === LATEST_VERSION && isValidDictionary(size) ? size : undefined;
}

/** What `head` states, if it is a whole header with nothing wrong. */
export function soundHeaderOf(head: Uint8Array): Header | undefined {
  const isSound = head.length === HEADER_SIZE && mayStartMember(head) && hasSoundFields(head);
  return isSound ? decodeHeader(head, 0) : undefined;
}

export function detect(head: Uint8Array, isAll: boolean): boolean | undefined {
  return mayStartMember(head) && (head.length >= MAGIC.length || isAll || undefined);
}
