import { LzmaError } from "@xzkit/core";
import { crc32, crc32Within } from "../checks/crc.js";
import { CHECK_ID_MAX } from "./check-ids.js";
import { readUint32, uint32Bytes } from "./fields.js";

export const HEADER_MAGIC: Uint8Array = /* @__PURE__ */ Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00);
export const FOOTER_MAGIC: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x59, 0x5a);

export const STREAM_HEADER_SIZE = 12;
export const STREAM_FOOTER_SIZE = 12;

/** What a Stream Footer holds. */
export interface StreamFooter {
  /** The ID of the Stream's integrity check. */
  checkId: number;
  /** The size of the Index in bytes, which the format calls Backward Size. */
  indexSize: number;
}

function decodeFlags(bytes: Uint8Array, at: number, field: string): number {
  const checkId = bytes[at + 1] ?? 0;
  if (bytes[at] === 0 && checkId <= CHECK_ID_MAX) return checkId;
  throw new LzmaError("UNSUPPORTED", `The ${field} has reserved flags set, as a newer .xz format might`);
}

export function encodeStreamHeader(checkId: number): Uint8Array {
  const flags = Uint8Array.of(0, checkId);
  return Uint8Array.of(...HEADER_MAGIC, ...flags, ...uint32Bytes(crc32(flags)));
}

/** The check ID in a Stream Header, from the bytes after its magic ones. */
export function decodeStreamHeader(fields: Uint8Array): number {
  if (crc32Within(fields, 0, 2) !== readUint32(fields, 2)) {
    throw new LzmaError("CORRUPT", "The Stream Header does not match its CRC32");
  }
  return decodeFlags(fields, 0, "Stream Header");
}

export function encodeStreamFooter({ checkId, indexSize }: StreamFooter): Uint8Array {
  const fields = Uint8Array.of(...uint32Bytes(indexSize / 4 - 1), 0, checkId);
  return Uint8Array.of(...uint32Bytes(crc32(fields)), ...fields, ...FOOTER_MAGIC);
}

export function decodeStreamFooter(footer: Uint8Array): StreamFooter {
  if (footer[10] !== FOOTER_MAGIC[0] || footer[11] !== FOOTER_MAGIC[1]) {
    throw new LzmaError("CORRUPT", "The Stream Footer lacks its magic bytes");
  }
  if (crc32Within(footer, 4, 10) !== readUint32(footer, 0)) {
    throw new LzmaError("CORRUPT", "The Stream Footer does not match its CRC32");
  }
  return { checkId: decodeFlags(footer, 8, "Stream Footer"), indexSize: (readUint32(footer, 4) + 1) * 4 };
}
