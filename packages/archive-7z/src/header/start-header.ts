import { crcOf, enforceHeaderLimit, type RandomInput, type ReadContext } from "@xzkit/archive";
import { describeForeignFormat, LzmaError, type Registry, startsWith, viewOf } from "@xzkit/core";
import { safeSize } from "./reader.js";
import { type Site, START_HEADER_SIZE } from "./site.js";

export const SIGNATURE = /* @__PURE__ */ Uint8Array.of(0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c);
const CRC_AT = 8;
const FIELDS_AT = 12;
/** How far behind the start of a self-extracting file its archive is looked for, and how much is read at a time. */
const SEARCH_SIZE = 8 << 20;
const SEARCH_STEP = 1 << 20;

export interface HeaderPlace {
  readonly offset: number;
  readonly size: number;
  readonly crc: number | undefined;
}

/** How the two faults that a lone volume of a split archive shows are reported. */
export interface StartFaults {
  notAnArchive(head: Uint8Array, name: string | undefined): LzmaError;
  cutShort(size: number, needed: number, name: string | undefined): LzmaError;
}

export const PLAIN_FAULTS: StartFaults = {
  notAnArchive: (head) =>
    new LzmaError("FORMAT", `The data is not a 7z archive${describeForeignFormat(head)}`, { offset: 0 }),
  cutShort: (size, needed) =>
    new LzmaError("TRUNCATED", `The 7z archive is cut short: it has ${size} of ${needed} bytes`, { offset: size }),
};

export function verifyCrc(bytes: Uint8Array, stated: number, subject: string, { registry }: ReadContext): void {
  if (crcOf(bytes, registry) !== stated) throw new LzmaError("CHECK", `${subject} is damaged: its CRC does not match`);
}

/**
 * A program may hold the signature too, but not with its CRC; except that eight bytes of 0xFF before null bytes have a
 * fitting one. Those state no header.
 */
function isStartHeader(head: Uint8Array, registry: Registry): boolean {
  const view = viewOf(head);
  const isHeaderless = view.getBigUint64(FIELDS_AT, true) > 0n && view.getBigUint64(FIELDS_AT + 8, true) === 0n;
  if (!startsWith(head, SIGNATURE) || head[SIGNATURE.length] !== 0 || isHeaderless) return false;
  return crcOf(head.subarray(FIELDS_AT), registry) === view.getUint32(CRC_AT, true);
}

/** The offset of the first start header. */
export async function findStartHeader(input: RandomInput, { registry }: ReadContext): Promise<number | undefined> {
  for (let offset = 0; offset < Math.min(input.size, SEARCH_SIZE); offset += SEARCH_STEP) {
    const bytes = await input.read(offset, SEARCH_STEP + START_HEADER_SIZE - 1);
    for (let at = 0; at + START_HEADER_SIZE <= bytes.length; at++) {
      if (bytes[at] !== SIGNATURE[0] || bytes[at + 1] !== SIGNATURE[1]) continue;
      if (isStartHeader(bytes.subarray(at, at + START_HEADER_SIZE), registry)) return offset + at;
    }
  }
  return undefined;
}

/** Reads the first 32 bytes, which say where the header is. Undefined if the writer, who fills them in last, has not. */
export async function readStartHeader(
  { input, start, context }: Site,
  faults: StartFaults,
): Promise<HeaderPlace | undefined> {
  if (input.size === 0) throw new LzmaError("TRUNCATED", "The data is empty, so it is no 7z archive", { offset: 0 });
  const head = await input.read(start, START_HEADER_SIZE);
  if (startsWith(head, SIGNATURE) === false) throw faults.notAnArchive(head, context.name);
  if (head.length < START_HEADER_SIZE) {
    throw new LzmaError("TRUNCATED", "The 7z archive is cut short within its start header", { offset: head.length });
  }
  const [major, minor] = head.subarray(SIGNATURE.length);
  if (major !== 0) throw new LzmaError("UNSUPPORTED", `Version ${major}.${minor} of the 7z format is not supported`);
  if (head.subarray(CRC_AT).every((byte) => byte === 0)) return undefined;

  const view = viewOf(head);
  verifyCrc(head.subarray(FIELDS_AT), view.getUint32(CRC_AT, true), "The 7z start header", context);
  const distance = Number(view.getBigUint64(FIELDS_AT, true));
  const offset = start + START_HEADER_SIZE + distance;
  const size = Number(view.getBigUint64(FIELDS_AT + 8, true));
  if (safeSize(offset + size) > input.size) throw faults.cutShort(input.size, offset + size, context.name);
  const crc = view.getUint32(FIELDS_AT + 16, true);
  // An empty archive has all three fields zero.
  if (size === 0 && (distance > 0 || crc !== 0))
    throw new LzmaError("CORRUPT", "The 7z archive has data but no header");
  enforceHeaderLimit(size, context.options);
  return { offset, size, crc };
}

export function unfinished(): LzmaError {
  return new LzmaError("TRUNCATED", "The 7z archive is unfinished: its writer was stopped, or is still at work");
}
