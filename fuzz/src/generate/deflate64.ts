import { constants, deflateRawSync } from "node:zlib";
import { join } from "./bytes.js";

/** Too few bytes for a match of 258, whose code means something else in Deflate64. */
const SHARED_SIZE = 257;

/** Blocks from zlib, and then one with the fixed codes, in which runs have Deflate64's length of 16 bits. */
export function deflate64(data: Uint8Array): Uint8Array {
  const start = Math.min(data.length >> 1, SHARED_SIZE);
  const bits = [1, 1, 0];
  const digits = (value: number, count: number): number[] =>
    Array.from({ length: count }, (_, at) => (value >> at) & 1);
  const code = (value: number, count: number): number => bits.push(...digits(value, count).reverse());
  for (let at = start; at < data.length; ) {
    const byte = data[at] as number;
    let run = 0;
    while (at > 0 && run < 0xffff && data[at + run] === data[at - 1]) run++;
    if (run >= 3) {
      code(0xc5, 8);
      bits.push(...digits(run - 3, 16), ...digits(0, 5));
    } else if (byte < 144) code(0x30 + byte, 8);
    else code(0x100 + byte, 9);
    at += run >= 3 ? run : 1;
  }
  code(0, 7);
  const last = new Uint8Array(Math.ceil(bits.length / 8)).map((_, at) =>
    bits.slice(8 * at, 8 * at + 8).reduceRight((byte, bit) => 2 * byte + bit, 0),
  );
  return join(deflateRawSync(data.subarray(0, start), { finishFlush: constants.Z_SYNC_FLUSH }), last);
}
