import { concatBytes, NO_BYTES } from "@xzkit/core";
import { END, IN_ZIP64, ZIP64_END, ZIP64_LOCATOR } from "./records.js";

/** The versions of the format that a reader needs, in tenths. */
export const Version = { basic: 20, zip64: 45, bzip2: 46, aes: 51, latest: 63 } as const;
/** In a field of 16 bits, this says that Zip64 has the value. */
export const MAX_UINT16 = 0xffff;
/** "AE" */
const AES_VENDOR = 0x4541;

/** Little-endian numbers, each given with its width. */
export function fields(...values: [width: number, value: number][]): Uint8Array {
  const bytes = new Uint8Array(values.reduce((total, [width]) => total + width, 0));
  let at = 0;
  for (const [width, value] of values) {
    for (let rest = value, end = at + width; at < end; rest = Math.floor(rest / 256)) bytes[at++] = rest % 256;
  }
  return bytes;
}

export function extraField(id: number, body: Uint8Array): Uint8Array {
  return concatBytes([fields([2, id], [2, body.length]), body]);
}

/** AES in its second version, which stores no CRC: that would tell the content of a short file. */
export function aesField(strength: number, method: number): Uint8Array {
  return fields([2, 2], [2, AES_VENDOR], [1, strength], [2, method]);
}

/** What follows the central directory. */
export function endRecords(
  { count, size, offset, comment = NO_BYTES }: { count: number; size: number; offset: number; comment?: Uint8Array },
  isZip64: boolean = count >= MAX_UINT16 || size >= IN_ZIP64 || offset >= IN_ZIP64,
): Uint8Array {
  const shortCount = Math.min(count, MAX_UINT16);
  const zip64 = [
    fields([4, ZIP64_END.signature], [8, ZIP64_END.size - 12], [2, Version.zip64], [2, Version.zip64], [8, 0]),
    fields([8, count], [8, count], [8, size], [8, offset]),
    fields([4, ZIP64_LOCATOR.signature], [4, 0], [8, offset + size], [4, 1]),
  ];
  return concatBytes([
    ...(isZip64 ? zip64 : []),
    fields([4, END.signature], [4, 0], [2, shortCount], [2, shortCount], [4, Math.min(size, IN_ZIP64)]),
    fields([4, isZip64 ? IN_ZIP64 : offset], [2, comment.length]),
    comment,
  ]);
}
