import type { EncoderSettings, PayloadBound } from "@xzkit/core";
import { encodeBlockHeader, MAX_BLOCK_HEADER_SIZE } from "../format/block-header.js";
import { CRC32_SIZE, paddingAfter } from "../format/fields.js";
import { STREAM_FOOTER_SIZE, STREAM_HEADER_SIZE } from "../format/stream-flags.js";
import { pushVli } from "../format/vli.js";
import { planBlocks } from "./plan.js";

const INDEX_INDICATOR_SIZE = 1;

function vliSize(value: number): number {
  const bytes: number[] = [];
  pushVli(bytes, value);
  return bytes.length;
}

/** The size of a Stream in which every Block's data is as large as it can be. */
export function streamBound(size: number, payload: PayloadBound, settings: EncoderSettings): number {
  const { filters, check, blockSize } = planBlocks(settings);
  const fullBlocks = Math.floor(size / blockSize);
  const rest = size % blockSize;
  const lastBlocks = rest > 0 ? 1 : 0;
  let blocks = 0;
  let index = INDEX_INDICATOR_SIZE + vliSize(fullBlocks + lastBlocks);
  for (const [count, uncompressedSize] of [
    [fullBlocks, blockSize],
    [lastBlocks, rest],
  ] as const) {
    if (count === 0) continue;
    const compressedSize = payload.of(uncompressedSize);
    const header = payload.isChainFixed
      ? encodeBlockHeader(filters, { compressedSize, uncompressedSize }).length
      : MAX_BLOCK_HEADER_SIZE;
    const unpaddedSize = header + compressedSize + check.size;
    blocks += count * (unpaddedSize + paddingAfter(compressedSize));
    index += count * (vliSize(unpaddedSize) + vliSize(uncompressedSize));
  }
  return STREAM_HEADER_SIZE + blocks + index + paddingAfter(index) + CRC32_SIZE + STREAM_FOOTER_SIZE;
}
