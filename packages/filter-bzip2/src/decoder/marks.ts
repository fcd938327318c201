import { once, viewOf } from "@xzkit/core";
import { BLOCK_MARK, END_MARK } from "../format.js";

export const MARK_SIZE = 6;

/** A mark that has been found among bytes. */
export interface Mark {
  /** The offset after the byte in which it ends. */
  end: number;
  /** How many low bits of that byte come after it. */
  bitCount: number;
  isEnd: boolean;
}

/** Wherever a mark lies, it covers five whole bytes, and so one pair of bytes in every four places. */
const STRIDE = 4;

/** Which pairs of bytes can lie within a mark. */
const pairsInMarks = /* @__PURE__ */ once(() => {
  const table = new Uint8Array(1 << 16);
  for (let shift = 1; shift <= 8 * STRIDE; shift++) {
    for (const mark of [BLOCK_MARK, END_MARK]) table[Math.floor(mark / 2 ** shift) & 0xffff] = 1;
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
  const mayBeInMark = pairsInMarks();
  const view = viewOf(bytes);
  for (let first = Math.max(from, MARK_SIZE) + 1; first <= bytes.length; first += STRIDE) {
    if (!mayBeInMark[view.getUint16(first - 3)]) continue;
    for (let end = first; end < first + STRIDE && end <= bytes.length; end++) {
      const mark = markEndingAt(view, end);
      if (mark) return mark;
    }
  }
  return undefined;
}

/** The CRC that follows a mark: the low bits of the byte in which that ends, and the start of `bytes`. */
export function crcAfter({ byte, bitCount }: { byte: number; bitCount: number }, bytes: Uint8Array): number {
  return Math.floor((byte * 2 ** 32 + viewOf(bytes).getUint32(0)) / 2 ** bitCount) >>> 0;
}
