import { type CheckedSourceOptions, LzmaError } from "@xzkit/core";
import { paddingAfter } from "../format/fields.js";
import { STREAM_HEADER_SIZE } from "../format/stream-flags.js";
import type { Reading } from "./reading.js";
import { StreamScanner } from "./stream-scanner.js";
import type { XzBlock, XzLayout, XzStream } from "./types.js";

const BLOCKS_BETWEEN_PAUSES = 4096;

/** Reads and verifies every Index, and gives each Stream and Block its place. */
export function* readLayout(fileSize: number, { registry, memlimit }: CheckedSourceOptions): Reading<XzLayout> {
  const streams: XzStream[] = [];
  const blocks: XzBlock[] = [];
  let size = 0;
  for (const { start, end, padding, checkId, records } of yield* new StreamScanner(fileSize, memlimit).scan()) {
    const number = streams.length + 1;
    const blocksBefore = blocks.length;
    const uncompressedOffset = size;
    let compressedOffset = start + STREAM_HEADER_SIZE;
    for (const { unpaddedSize, uncompressedSize } of records.splice(0)) {
      const compressedSize = unpaddedSize + paddingAfter(unpaddedSize);
      blocks.push({
        number: blocks.length + 1,
        streamNumber: number,
        numberInStream: blocks.length + 1 - blocksBefore,
        compressedOffset,
        compressedSize,
        unpaddedSize,
        uncompressedOffset: size,
        uncompressedSize,
        checkId,
      });
      compressedOffset += compressedSize;
      size += uncompressedSize;
      if (blocks.length % BLOCKS_BETWEEN_PAUSES === 0) yield;
    }
    if (!Number.isSafeInteger(size)) {
      throw new LzmaError("UNSUPPORTED", "The Index claims 8 PiB of data or more", { offset: compressedOffset });
    }
    streams.push({
      number,
      compressedOffset: start,
      compressedSize: end - start,
      uncompressedOffset,
      uncompressedSize: size - uncompressedOffset,
      checkId,
      check: registry.findCheck(checkId)?.name,
      padding,
      blocks: blocks.slice(blocksBefore),
    });
    yield;
  }
  return { size, compressedSize: fileSize, streams, blocks };
}

/** The Block that holds the byte at `offset`, which lies within the data. */
export function blockAt<Block extends Pick<XzBlock, "uncompressedOffset" | "uncompressedSize">>(
  blocks: readonly Block[],
  offset: number,
): Block {
  let low = 0;
  for (let high = blocks.length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if ((blocks[middle] as Block).uncompressedOffset <= offset) low = middle;
    else high = middle;
  }
  return blocks[low] as Block;
}
