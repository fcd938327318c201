import { LzmaError } from "@xzkit/core";

/** The signature of each record, and the size of its fixed part. */
export const LOCAL_HEADER = { signature: 0x0403_4b50, size: 30 };
export const CENTRAL_HEADER = { signature: 0x0201_4b50, size: 46 };
export const DESCRIPTOR = { signature: 0x0807_4b50, size: 16 };
export const DIGITAL_SIGNATURE = { signature: 0x0505_4b50, size: 6 };
export const END = { signature: 0x0605_4b50, size: 22 };
export const ZIP64_END = { signature: 0x0606_4b50, size: 56 };
export const ZIP64_LOCATOR = { signature: 0x0706_4b50, size: 20 };

export const Flag = {
  encrypted: 0x1,
  lzmaHasEndMarker: 0x2,
  hasDescriptor: 0x8,
  stronglyEncrypted: 0x40,
  utf8: 0x800,
} as const;

/** The IDs of the extra fields that are read. */
export const Extra = {
  zip64: 0x0001,
  ntfs: 0x000a,
  pkwareUnix: 0x000d,
  timestamp: 0x5455,
  oldUnix: 0x5855,
  unicodePath: 0x7075,
  owner: 0x7875,
  aes: 0x9901,
} as const;

/** In a field of 32 bits, this says that Zip64 has the value. */
export const IN_ZIP64 = 0xffff_ffff;
export const STORE = 0;
export const AES_METHOD = 99;

export function damagedZip(fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The ZIP archive is damaged: ${fault}`);
}

export function isRecord(view: DataView, at: number, { signature, size }: typeof END): boolean {
  return at >= 0 && at + size <= view.byteLength && view.getUint32(at, true) === signature;
}

export function uint64(view: DataView, at: number): number {
  const value = Number(view.getBigUint64(at, true));
  if (Number.isSafeInteger(value)) return value;
  throw damagedZip("it states a size or an offset of 2^53 or more");
}
