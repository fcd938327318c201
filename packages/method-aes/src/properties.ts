import { LzmaError } from "@xzkit/core";
import { BLOCK_SIZE } from "./cbc.js";

/** In place of a power, this says that the salt and the password are the key as they are. */
export const UNHASHED = 0x3f;
/** 7-Zip writes 19, and refuses more than this. */
const MAX_POWER = 24;

export interface AesProperties {
  /** The key takes two to this power rounds of hashing. */
  readonly power: number;
  readonly salt: Uint8Array;
  readonly iv: Uint8Array<ArrayBuffer>;
}

/** The top two bits of the first byte each add one to a size in the second: the salt's and the IV's. */
export function readProperties(bytes: Uint8Array): AesProperties {
  const [first = 0, sizes = 0] = bytes;
  const saltSize = (first >> 7) + (sizes >> 4);
  const ivSize = ((first >> 6) & 1) + (sizes & 15);
  if (first >> 6 === 0 ? bytes.length > 1 : bytes.length !== 2 + saltSize + ivSize) {
    throw new LzmaError("CORRUPT", "The properties of the method AES have a wrong size");
  }
  const power = first & UNHASHED;
  if (power > MAX_POWER && power !== UNHASHED) {
    throw new LzmaError(
      "UNSUPPORTED",
      `Its key takes 2^${power} rounds of hashing, and at most 2^${MAX_POWER} are done`,
    );
  }
  const iv = new Uint8Array(BLOCK_SIZE);
  iv.set(bytes.subarray(2 + saltSize));
  return { power, salt: bytes.subarray(2, 2 + saltSize), iv };
}
