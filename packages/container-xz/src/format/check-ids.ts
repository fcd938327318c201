import { type Check, type ErrorCode, LzmaError } from "@xzkit/core";

/** The ID of no integrity check. */
export const CHECK_NONE = 0;
/** The ID of CRC32. */
export const CHECK_CRC32 = 1;
/** The ID of CRC64. */
export const CHECK_CRC64 = 4;
/** The ID of SHA-256. */
export const CHECK_SHA256 = 10;
/** The highest ID that a check can have. */
export const CHECK_ID_MAX = 15;
/** Python's value for a check that is not known yet. */
export const CHECK_UNKNOWN = 16;

/** The size of the Check field. The format fixes it for every ID, so that a reader can skip a check it lacks. */
export function checkSizeOf(id: number): number {
  return id === CHECK_NONE ? 0 : 4 << Math.floor((id - 1) / 3);
}

/** Throws if a registered check does not fit the Check field of its ID. */
export function validateCheck({ id, name, size }: Check, code: ErrorCode): void {
  if (id < 0 || id > CHECK_ID_MAX) {
    throw new LzmaError(code, `The check ${name} has the ID ${id}, and .xz takes 0 to ${CHECK_ID_MAX}`);
  }
  if (size !== checkSizeOf(id)) {
    throw new LzmaError(code, `The check ${name} has ${size} bytes, and .xz gives ID ${id} ${checkSizeOf(id)} bytes`);
  }
}
