import { type BinaryInput, toBytes, viewOf } from "@xzkit/core";
import { advance } from "./crc.js";

/** The CRC64 of `bytes`, as .xz has it. `previous` is that of the bytes before them. */
export function crc64(bytes: BinaryInput, previous = 0n): bigint {
  const register = new Uint8Array(8);
  viewOf(register).setBigUint64(0, ~previous, true);
  advance("crc64", register, toBytes(bytes));
  return BigInt.asUintN(64, ~viewOf(register).getBigUint64(0, true));
}
