import { LzmaError, NO_BYTES } from "@xzkit/core";
import { paddingAfter, readUint32 } from "../format/fields.js";
import { IndexReader, type IndexRecord } from "../format/index-field.js";
import { decodeStreamFooter, STREAM_FOOTER_SIZE, STREAM_HEADER_SIZE } from "../format/stream-flags.js";

/** LZMA2 packs a run about 7,000 to 1, so a claim beyond this is not worth allocating for. */
export const MAX_PLAUSIBLE_RATIO = 8192;

/** The walk cannot pause, so it gives up on a file with more Index and padding than this. It only saves a copy. */
const MAX_WALKED_SIZE = 64 << 10;

/** The total that the Indexes of a whole file claim, found by walking its Streams from the end. */
export function expectedSize(file: Uint8Array): number | undefined {
  let total = 0;
  let end = file.length;
  const stepOverBlock = ({ unpaddedSize, uncompressedSize }: IndexRecord): void => {
    end -= unpaddedSize + paddingAfter(unpaddedSize);
    total += uncompressedSize;
  };
  try {
    for (let walked = 0; end >= STREAM_HEADER_SIZE + STREAM_FOOTER_SIZE && walked < MAX_WALKED_SIZE; walked += 4) {
      if (readUint32(file, end - 4) === 0) {
        end -= 4;
        continue;
      }
      const footerStart = end - STREAM_FOOTER_SIZE;
      const { indexSize } = decodeStreamFooter(file.subarray(footerStart, end));
      walked += indexSize;
      end = footerStart - indexSize - STREAM_HEADER_SIZE;
      if (end < 0 || walked > MAX_WALKED_SIZE) return undefined;
      const input = file.subarray(footerStart - indexSize, footerStart);
      const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
      if (!new IndexReader({ onRecord: stepOverBlock }).read(io)) return undefined;
    }
  } catch (error) {
    // The decoder reports the fault, after the data before it.
    if (error instanceof LzmaError) return undefined;
    throw error;
  }
  return end === 0 && total <= file.length * MAX_PLAUSIBLE_RATIO ? total : undefined;
}
