import { enforceEntryLimit, type RandomInput, type ReadContext } from "@xzkit/archive";
import { LzmaError, viewOf } from "@xzkit/core";
import { MAX_UINT16 } from "./fields.js";
import { readHeader } from "./header.js";
import { CENTRAL_HEADER, END, isRecord, LOCAL_HEADER, uint64, ZIP64_END, ZIP64_LOCATOR } from "./records.js";

/** The end record has a comment of up to 64 KiB. Some writers pad the file beyond that, to fill a tape's record. */
const TAIL_SIZES = [1 << 10, 1 << 20];
/** What Deflate puts before data that it stores. */
const STORED_BLOCK_HEADER_SIZE = 5;
/** Each record that is passed over costs a search of 128 KiB. */
const MAX_STORED_ARCHIVES = 64;
export const WRAP: number = 2 ** 32;

/** Where the central directory is. */
export interface DirectoryPlace {
  readonly offset: number;
  readonly size: number;
  /** Set if no end record states the size, which is then all the rest of the file. */
  readonly isSizeGuessed?: boolean;
  /** How many entries it has, at least: without Zip64, the count wraps at 65,536. */
  readonly count: number;
  /** What to add to the offsets that it states. It is not 0 if something was put before a finished archive. */
  readonly shift: number;
  /** Set if its offsets start again at every 4 GiB, as macOS has written them in place of Zip64. */
  readonly isWrapped?: boolean;
  readonly isSplit: boolean;
  /** Whether anything but null bytes follows the end record. */
  readonly hasDataBehind?: boolean;
  /** The archive's comment. */
  readonly comment?: Uint8Array;
}

/** What an end record states, and where the directory ends by its own place. */
interface Claim extends Omit<DirectoryPlace, "shift"> {
  readonly end: number;
}

async function hasRecord(input: RandomInput, offset: number, record: typeof END): Promise<boolean> {
  return offset >= 0 && isRecord(viewOf(await input.read(offset, record.size)), 0, record);
}

async function zip64Claim(input: RandomInput, endAt: number): Promise<Claim | undefined> {
  const locatorAt = endAt - ZIP64_LOCATOR.size;
  if (!(await hasRecord(input, locatorAt, ZIP64_LOCATOR))) return undefined;
  const stated = Number(viewOf(await input.read(locatorAt, ZIP64_LOCATOR.size)).getBigUint64(8, true));
  for (const end of [locatorAt - ZIP64_END.size, stated]) {
    if (!(await hasRecord(input, end, ZIP64_END))) continue;
    const view = viewOf(await input.read(end, ZIP64_END.size));
    return {
      end,
      isSplit: view.getUint32(16, true) > 0,
      count: uint64(view, 32),
      size: uint64(view, 40),
      offset: uint64(view, 48),
    };
  }
  return undefined;
}

/** The directory of the end record at `endAt`, unless that is only some data which looks like one. */
async function placeBy(input: RandomInput, record: DataView, endAt: number): Promise<DirectoryPlace | undefined> {
  const { end, ...claim } = (await zip64Claim(input, endAt)) ?? {
    end: endAt,
    isSplit: record.getUint16(4, true) > 0,
    count: record.getUint16(10, true),
    size: record.getUint32(12, true),
    offset: record.getUint32(16, true),
  };
  if (claim.size === 0) return claim.count === 0 && claim.offset === end ? { ...claim, shift: 0 } : undefined;
  for (const offset of [end - claim.size, claim.offset]) {
    const isDirectory = offset + claim.size <= end && (await hasRecord(input, offset, CENTRAL_HEADER));
    if (!isDirectory) continue;
    const shift = offset - claim.offset;
    const isWrapped = end === endAt && shift > 0 && shift % WRAP === 0;
    return { ...claim, offset, shift: isWrapped ? 0 : shift, isWrapped };
  }
  return undefined;
}

/** Whether a record of this kind ends at one of `ends`, with the fields of variable size that `lengthsAt` point to. */
async function followsRecord(
  input: RandomInput,
  ends: number[],
  record: typeof END,
  lengthsAt: number[],
): Promise<boolean> {
  const last = Math.max(...ends);
  const start = Math.max(0, Math.min(...ends) - record.size - lengthsAt.length * MAX_UINT16);
  const view = viewOf(await input.read(start, last - start));
  for (let at = view.byteLength - record.size; at >= 0; at--) {
    if (!isRecord(view, at, record)) continue;
    const size = lengthsAt.reduce((total, field) => total + view.getUint16(at + field, true), record.size);
    if (ends.includes(start + at + size)) return true;
  }
  return false;
}

/** Whether the archive that starts at `start` is the content of another's entry, and not one that follows other data. */
async function isStoredInside(input: RandomInput, start: number, hasDataBehind: boolean): Promise<boolean> {
  if (await followsRecord(input, [start, start - STORED_BLOCK_HEADER_SIZE], LOCAL_HEADER, [26, 28])) return true;
  if (!(await hasRecord(input, 0, LOCAL_HEADER))) return false;
  // Only the last of several whole archives can be told from one that is stored.
  return hasDataBehind || !(await followsRecord(input, [start], END, [20]));
}

/**
 * Finds the central directory by the last end record that leads to one. In an archive that is cut short, that may be the
 * record of an archive that it stores, which is passed over.
 */
export async function findDirectory(input: RandomInput): Promise<DirectoryPlace | undefined> {
  let searched = input.size;
  let passedOver = 0;
  for (const size of TAIL_SIZES) {
    const start = Math.max(0, input.size - size);
    const tail = await input.read(start, size);
    const view = viewOf(tail);
    const dataEnd = tail.findLastIndex((byte) => byte !== 0) + 1;
    for (let at = searched - start - 1; at >= 0; at--) {
      if (!isRecord(view, at, END)) continue;
      const place = await placeBy(input, viewOf(tail.subarray(at)), start + at);
      if (!place) continue;
      const commentAt = at + END.size;
      const end = commentAt + view.getUint16(commentAt - 2, true);
      const hasDataBehind = end < dataEnd;
      const isStored = place.shift > 0 && (await isStoredInside(input, place.shift, hasDataBehind));
      if (!isStored) return { ...place, hasDataBehind, comment: tail.subarray(commentAt, end) };
      if (++passedOver === MAX_STORED_ARCHIVES) return undefined;
    }
    searched = start;
  }
  return undefined;
}

/** Without an end record: the directory that follows the entries, if each says where the next starts. */
export async function findDirectoryFromStart(
  input: RandomInput,
  context: ReadContext,
): Promise<DirectoryPlace | undefined> {
  let offset = 0;
  let count = 0;
  while (await hasRecord(input, offset, LOCAL_HEADER)) {
    enforceEntryLimit(++count, context.options);
    const fixed = viewOf(await input.read(offset, LOCAL_HEADER.size));
    const size = LOCAL_HEADER.size + fixed.getUint16(26, true) + fixed.getUint16(28, true);
    if (offset + size > input.size) return undefined;
    const bytes = await input.read(offset, size);
    offset += size + readHeader(bytes, viewOf(bytes), 0, offset).packedSize;
  }
  const isDirectory = await hasRecord(input, offset, CENTRAL_HEADER);
  return isDirectory
    ? { offset, size: input.size - offset, isSizeGuessed: true, count, shift: 0, isSplit: false }
    : undefined;
}

export function refuseSplit(): LzmaError {
  const advice = "join its parts with zip -s 0";
  return new LzmaError(
    "UNSUPPORTED",
    `This is a part of a ZIP archive in .z01 files, which is not supported; ${advice}`,
  );
}
