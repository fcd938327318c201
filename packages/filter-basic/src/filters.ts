import { type Coder, type Filter, inPlace, inputLeft, once, putOutput } from "@xzkit/core";
import * as z from "zod/mini";

const noOptions = /* @__PURE__ */ once(() => z.strictObject({}));
/** What `inPlace` buffers. */
const SWAP_MEMUSAGE = 33 << 10;

/** A filter without options that is its own inverse. */
function symmetric(
  facts: Pick<Filter, "id" | "name" | "role" | "methodIds">,
  memusage: number,
  create: () => Coder,
): Filter {
  const half = { memusage: () => memusage, create };
  return {
    ...facts,
    get options() {
      return noOptions();
    },
    encoder: { ...half, bound: (size) => size },
    decoder: half,
  };
}

function copier(): Coder {
  return {
    code(io, action) {
      io.inputPos += putOutput(io, io.input.subarray(io.inputPos));
      return action !== "run" && inputLeft(io) === 0;
    },
  };
}

function swapper(width: number): Coder {
  return inPlace({
    lookahead: width - 1,
    transform(bytes) {
      const size = bytes.length - (bytes.length % width);
      for (let word = 0; word < size; word += width) {
        for (let low = word, high = word + width - 1; low < high; low++, high--) {
          const byte = bytes[low] as number;
          bytes[low] = bytes[high] as number;
          bytes[high] = byte;
        }
      }
      return size;
    },
  });
}

/** Stores data as it is. Its data does not mark its own end. */
export const copyFilter: Filter = /* @__PURE__ */ symmetric(
  { id: 0x4000_0000_0004_0000n, name: "copy", role: "compressor", methodIds: { "7z": 0n, zip: 0 } },
  0,
  copier,
);

/** Reverses each pair of bytes. */
export const swap2Filter: Filter = /* @__PURE__ */ symmetric(
  { id: 0x4000_0000_0004_0002n, name: "swap2", role: "transform", methodIds: { "7z": 0x02_0302n } },
  SWAP_MEMUSAGE,
  () => swapper(2),
);

/** Reverses each group of four bytes. */
export const swap4Filter: Filter = /* @__PURE__ */ symmetric(
  { id: 0x4000_0000_0004_0004n, name: "swap4", role: "transform", methodIds: { "7z": 0x02_0304n } },
  SWAP_MEMUSAGE,
  () => swapper(4),
);
