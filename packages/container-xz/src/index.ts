/**
 * The .xz format and its integrity checks.
 *
 * @module @xzkit/container-xz
 */
export { crc32, crc32Check, crc64, crc64Check, noneCheck, sha256Check } from "./checks/index.js";
export { xzContainer, xzTasks } from "./container.js";
export { xzDecodeOnlyContainer } from "./decoder/container.js";
export {
  CHECK_CRC32,
  CHECK_CRC64,
  CHECK_ID_MAX,
  CHECK_NONE,
  CHECK_SHA256,
  CHECK_UNKNOWN,
  checkSizeOf,
} from "./format/check-ids.js";
export * from "./random-access/index.js";
