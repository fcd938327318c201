import { once, viewOf } from "@xzkit/core";
import { BLOCK_MARK, END_MARK } from "../format.js";

const MARK_SIZE = 6;

/** A mark that has been found among bytes. */
export interface Mark {
  /** The offset after the byte in which it ends. */
  end: number;
  /** How many low bits of that byte come after it. */
  bitCount: number;
  isEnd: boolean;
}

/** Which values the byte before a mark's last can have. It rules out 15 places in 16. */
const lastButOne = /* @__PURE__ */ once(() => {
  const table = new Uint8Array(256);
  for (let bitCount = 0; bitCount < 8; bitCount++) {
    for (const mark of [BLOCK_MARK, END_MARK]) table[((mark & 0xffff) >> (8 - bitCount)) & 0xff] = 1;
  }
  return table;
});

function markEndingAt(view: DataView, end: number): Mark | undefined {
  const low = view.getUint32(end - 4);
  for (let bitCount = 0; bitCount < 8; bitCount++) {
    const tail = (low >>> bitCount) & 0xff_ffff;
    if (tail !== (BLOCK_MARK & 0xff_ffff) && tail !== (END_MARK & 0xff_ffff)) continue;
    const bits = ((view.getUint32(end - 7) >>> bitCount) & 0xff_ffff) * 2 ** 24 + tail;
    if (bits === BLOCK_MARK || bits === END_MARK) return { end, bitCount, isEnd: bits === END_MARK };
  }
  return undefined;
}

/** The first mark that ends after `from`. A block's data could hold the same bits, so only decoding confirms it. */
export function findMark(bytes: Uint8Array, from: number): Mark | undefined {
  const mayPrecede = lastButOne();
  const view = viewOf(bytes);
  for (let end = Math.max(from, MARK_SIZE) + 1; end <= bytes.length; end++) {
    const mark = mayPrecede[bytes[end - 2] as number] ? markEndingAt(view, end) : undefined;
    if (mark) return mark;
  }
  return undefined;
}
