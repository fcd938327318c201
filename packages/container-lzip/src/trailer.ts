import { equalBytes, LzmaError, viewOf } from "@xzkit/core";

const DATA_SIZE_AT = 4;
const MEMBER_SIZE_AT = 12;
/** The CRC32 and the size of the data, and the size of the member. */
export const TRAILER_SIZE = 20;

/** What a trailer states. */
export interface Totals {
  /** Undefined where the check is skipped. */
  crc: Uint8Array | undefined;
  dataSize: number;
  /** With the header and the trailer. */
  memberSize: number;
}

/** Version 0 has no member size. */
export function trailerSizeOf(version: number): number {
  return version === 0 ? MEMBER_SIZE_AT : TRAILER_SIZE;
}

/** Whether `rest`, which follows a member of version 0, starts the field that version 1 would have there. */
export function startsMemberSize(rest: Uint8Array, sizeAsVersion0: number): boolean {
  const stated = rest.reduceRight((value, byte) => value * 256 + byte, 0);
  return rest.length > 4 && stated === sizeAsVersion0 + TRAILER_SIZE - MEMBER_SIZE_AT;
}

export function sizesIn(trailer: Uint8Array): Omit<Totals, "crc"> {
  const sizeAt = (at: number): number => Number(viewOf(trailer).getBigUint64(at, true));
  return { dataSize: sizeAt(DATA_SIZE_AT), memberSize: sizeAt(MEMBER_SIZE_AT) };
}

export function encodeTrailer(crc: Uint8Array, dataSize: number, memberSize: number): Uint8Array {
  const trailer = new Uint8Array(TRAILER_SIZE);
  trailer.set(crc);
  viewOf(trailer).setBigUint64(DATA_SIZE_AT, BigInt(dataSize), true);
  viewOf(trailer).setBigUint64(MEMBER_SIZE_AT, BigInt(memberSize), true);
  return trailer;
}

/** Throws unless the trailer at `offset` states what was found. `member` names its member in the message. */
export function verifyTrailer(trailer: Uint8Array, found: Totals, member: string, offset: number): void {
  const verifySize = (at: number, size: number, verb: string): void => {
    const stated = viewOf(trailer).getBigUint64(at, true);
    if (stated === BigInt(size)) return;
    const reason = `${member} ${verb} ${size} bytes, but its trailer states ${stated}`;
    throw new LzmaError("CORRUPT", reason, { offset: offset + at });
  };
  verifySize(DATA_SIZE_AT, found.dataSize, "decodes to");
  if (trailer.length > MEMBER_SIZE_AT) verifySize(MEMBER_SIZE_AT, found.memberSize, "takes");
  if (found.crc && !equalBytes(found.crc, trailer.subarray(0, DATA_SIZE_AT))) {
    throw new LzmaError("CHECK", `${member} is damaged: its data does not match its CRC32`, { offset });
  }
}

/** The total size of the data, by a walk back from trailer to trailer. Undefined if that misses the file's start. */
export function statedDataSize(file: Uint8Array): number | undefined {
  const view = viewOf(file);
  let total = 0;
  let end = file.length;
  while (end > TRAILER_SIZE) {
    const memberSize = Number(view.getBigUint64(end - TRAILER_SIZE + MEMBER_SIZE_AT, true));
    if (memberSize <= TRAILER_SIZE) return undefined;
    total += Number(view.getBigUint64(end - TRAILER_SIZE + DATA_SIZE_AT, true));
    end -= memberSize;
  }
  return end === 0 ? total : undefined;
}

/**
 * The first trailer that ends after `from` and states the size that the member in `bytes` then has. LZMA data could hold
 * such bytes too, so only decoding confirms it.
 */
export function findTrailer(bytes: Uint8Array, from: number): Omit<Totals, "crc"> | undefined {
  const view = viewOf(bytes);
  const first = Math.max(from + 1, TRAILER_SIZE);
  // The size ends with four null bytes, so one byte in four shows where it may be.
  for (let probe = first - 1; probe < bytes.length; probe += 4) {
    if (bytes[probe]) continue;
    for (let end = probe + 1; end <= Math.min(probe + 4, bytes.length); end++) {
      if (view.getUint32(end - 8, true) !== end || view.getUint32(end - 4) !== 0) continue;
      return { memberSize: end, dataSize: Number(view.getBigUint64(end - TRAILER_SIZE + DATA_SIZE_AT, true)) };
    }
  }
  return undefined;
}
