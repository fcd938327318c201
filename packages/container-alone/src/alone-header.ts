import { describeForeignFormat, LzmaError, viewOf } from "@xzkit/core";
import { PROPERTIES_SIZE } from "./lzma1.js";

/** The properties, and the uncompressed size in 64 bits. */
export const HEADER_SIZE = 13;

const UNKNOWN_SIZE = 0xffff_ffff_ffff_ffffn;
const MAX_DICTIONARY = 0xffff_ffff;
/** The byte for lc=8, lp=4 and pb=4. */
export const MAX_MODEL_BYTE = 224;
/** The byte for lc=3, lp=0 and pb=2, which nearly every file has. */
const USUAL_MODEL_BYTE = 0x5d;
/** A header that states 256 GiB or more is taken for something else, as in xz. */
export const MAX_PLAUSIBLE_SIZE = 2 ** 38 - 1;

/** The next size of the form 2^n or 3 × 2^n, the only ones that xz recognises a file by. */
function roundDictionary(size: number): number {
  let power = 2;
  while (power * 1.5 < size) power *= 2;
  return Math.min(power >= size ? power : power * 1.5, MAX_DICTIONARY);
}

export function encodeHeader(properties: Uint8Array, size: number | undefined): Uint8Array {
  const header = new Uint8Array(HEADER_SIZE);
  const view = viewOf(header);
  header.set(properties);
  view.setUint32(1, roundDictionary(view.getUint32(1, true)), true);
  view.setBigUint64(PROPERTIES_SIZE, size === undefined ? UNKNOWN_SIZE : BigInt(size), true);
  return header;
}

/** The uncompressed size in a header, or undefined if the data ends with a marker instead. */
export function statedSize(header: Uint8Array): number | undefined {
  const size = viewOf(header).getBigUint64(PROPERTIES_SIZE, true);
  return size === UNKNOWN_SIZE ? undefined : Number(size);
}

/** Throws `FORMAT` for a header that no writer makes. It is laxer than {@link detect}, as the user has named the format. */
export function validateHeader(header: Uint8Array): void {
  if ((header[0] ?? 0) <= MAX_MODEL_BYTE && Number.isSafeInteger(statedSize(header) ?? 0)) return;
  throw new LzmaError("FORMAT", `The input is not in the .lzma format${describeForeignFormat(header)}`, { offset: 0 });
}

function isUsualDictionary(size: number): boolean {
  // 7-Zip rounds a large dictionary to whole mebibytes only.
  return size > 0 && (size === roundDictionary(size) || size % 2 ** 20 === 0);
}

/** The format has no magic bytes, so a file is known by every field having a value that writers use. */
export function detect(head: Uint8Array, isAll: boolean): boolean | undefined {
  const [modelByte = 0] = head;
  const isUsualModel = modelByte === USUAL_MODEL_BYTE;
  if (modelByte > MAX_MODEL_BYTE) return false;
  if (head.length < PROPERTIES_SIZE) return isAll ? isUsualModel : undefined;
  if (!isUsualModel && !isUsualDictionary(viewOf(head).getUint32(1, true))) return false;
  if (head.length >= HEADER_SIZE && (statedSize(head) ?? 0) > MAX_PLAUSIBLE_SIZE) return false;
  if (head.length > HEADER_SIZE) return head[HEADER_SIZE] === 0;
  return isAll || undefined;
}
