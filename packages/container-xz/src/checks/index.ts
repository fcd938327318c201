export { crc32, crc32Check, crc64Check } from "./crc.js";
export { crc64 } from "./crc64.js";
export { noneCheck } from "./none.js";
export { sha256Check } from "./sha256.js";
