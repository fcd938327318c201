import { type Chain, chainMemusage, LzmaError, NO_BYTES, type Registry } from "@xzkit/core";
import { decodeAt } from "../decoder/locate.js";
import { type BlockHeader, blockHeaderSize, decodeBlockHeader, MAX_BLOCK_HEADER_SIZE } from "../format/block-header.js";
import { checkSizeOf } from "../format/check-ids.js";
import { chainOf } from "../format/filter-flags.js";
import { INDEX_INDICATOR } from "../format/index-field.js";
import { fetchRange, type Reading } from "./reading.js";
import type { XzBlock, XzBlockDetails } from "./types.js";

export interface BlockStart {
  header: BlockHeader;
  headerSize: number;
  /** The size of the Compressed Data, by the Index. */
  dataSize: number;
  chain: Chain;
  memusage: number;
}

/** Decodes the header at the start of `bytes`, and holds it to the Index. */
export function decodeBlockStart(block: XzBlock, bytes: Uint8Array, registry: Registry): BlockStart {
  const mismatch = (): LzmaError =>
    new LzmaError("CORRUPT", `The header of Block ${block.number} does not agree with the Index`);
  return decodeAt(block.compressedOffset, () => {
    const [firstByte = INDEX_INDICATOR] = bytes;
    const headerSize = blockHeaderSize(firstByte);
    const dataSize = block.unpaddedSize - headerSize - checkSizeOf(block.checkId);
    if (firstByte === INDEX_INDICATOR || dataSize < 1) throw mismatch();

    const header = decodeBlockHeader(bytes.subarray(0, headerSize));
    const { compressedSize = dataSize, uncompressedSize = block.uncompressedSize } = header;
    if (compressedSize !== dataSize || uncompressedSize !== block.uncompressedSize) throw mismatch();
    const chain = chainOf(header.filters, registry);
    return { header, headerSize, dataSize, chain, memusage: chainMemusage(chain, "decoder") };
  });
}

/** Reads a Block's header and its Check, and none of its data. */
export function* readBlockDetails(block: XzBlock, registry: Registry): Reading<XzBlockDetails> {
  const { compressedOffset, compressedSize, checkId } = block;
  const bytes = yield* fetchRange(compressedOffset, Math.min(compressedSize, MAX_BLOCK_HEADER_SIZE));
  const { header, headerSize, dataSize, chain, memusage } = decodeBlockStart(block, bytes, registry);
  const checkSize = checkSizeOf(checkId);
  const checkOffset = compressedOffset + compressedSize - checkSize;
  return {
    headerSize,
    hasCompressedSize: header.compressedSize !== undefined,
    hasUncompressedSize: header.uncompressedSize !== undefined,
    compressedDataSize: dataSize,
    filters: chain.map(({ dict: { id, ...options } }) => ({ id, ...options })),
    memusage,
    checkValue: checkSize > 0 ? yield* fetchRange(checkOffset, checkSize) : NO_BYTES,
  };
}
