import { LzmaError, NO_BYTES } from "@xzkit/core";
import { paddingAfter, readUint32 } from "../format/fields.js";
import { IndexReader } from "../format/index-field.js";
import { decodeStreamFooter, STREAM_FOOTER_SIZE, STREAM_HEADER_SIZE } from "../format/stream-flags.js";

/** LZMA2 packs a run about 7,000 to 1, so a claim beyond this is not worth allocating for. */
export const MAX_PLAUSIBLE_RATIO = 8192;

interface StreamExtent {
  start: number;
  uncompressedSize: number;
}

function streamEndingAt(file: Uint8Array, end: number): StreamExtent | undefined {
  const footerStart = end - STREAM_FOOTER_SIZE;
  const indexStart = footerStart - decodeStreamFooter(file.subarray(footerStart, end)).indexSize;
  if (indexStart < STREAM_HEADER_SIZE) return undefined;
  const extent = { start: indexStart - STREAM_HEADER_SIZE, uncompressedSize: 0 };
  const reader = new IndexReader({
    onRecord({ unpaddedSize, uncompressedSize }) {
      extent.start -= unpaddedSize + paddingAfter(unpaddedSize);
      extent.uncompressedSize += uncompressedSize;
    },
  });
  const io = { input: file.subarray(indexStart, footerStart), inputPos: 0, output: NO_BYTES, outputPos: 0 };
  return reader.read(io) ? extent : undefined;
}

/** The total that the Indexes of a whole file claim, found by walking its Streams from the end. */
export function expectedSize(file: Uint8Array): number | undefined {
  let total = 0;
  let end = file.length;
  try {
    while (end >= STREAM_HEADER_SIZE + STREAM_FOOTER_SIZE) {
      const isPadding = readUint32(file, end - 4) === 0;
      const stream = isPadding ? { start: end - 4, uncompressedSize: 0 } : streamEndingAt(file, end);
      if (!stream) return undefined;
      total += stream.uncompressedSize;
      end = stream.start;
    }
  } catch (error) {
    // The decoder reports the fault, after the data before it.
    if (error instanceof LzmaError) return undefined;
    throw error;
  }
  return end === 0 && total <= file.length * MAX_PLAUSIBLE_RATIO ? total : undefined;
}
