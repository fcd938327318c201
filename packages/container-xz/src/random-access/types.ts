import type { FilterDict } from "@xzkit/core";

/** Where a Stream or a Block lies, in the file and in the data. */
export interface XzExtent {
  /** Its place among the file's Streams or the file's Blocks, from 1. */
  readonly number: number;
  /** Where it starts in the file. */
  readonly compressedOffset: number;
  /** How much of the file it takes, from its header to its footer or its Check. */
  readonly compressedSize: number;
  /** Where its data starts in the data of the whole file. */
  readonly uncompressedOffset: number;
  /** The size of its data. */
  readonly uncompressedSize: number;
  /** The ID of its integrity check, such as `CHECK_CRC64`. */
  readonly checkId: number;
}

/** A Block, as the Index lists it. It is plain data, which survives JSON. */
export interface XzBlock extends XzExtent {
  /** The number of its Stream. */
  readonly streamNumber: number;
  /** Its place among the Blocks of its Stream, from 1. */
  readonly numberInStream: number;
  /** `compressedSize` without the Block Padding. */
  readonly unpaddedSize: number;
}

/** One of the Streams that make up a file. */
export interface XzStream extends XzExtent {
  /** The name of its integrity check, such as `"crc64"`; undefined if that is not registered. */
  readonly check: string | undefined;
  /** How many null bytes follow it. They are not part of `compressedSize`. */
  readonly padding: number;
  /** Its Blocks. */
  readonly blocks: readonly XzBlock[];
}

/** What only the Block itself tells. */
export interface XzBlockDetails {
  /** The size of the Block Header. */
  readonly headerSize: number;
  /** Whether the header stores the size of the Compressed Data. */
  readonly hasCompressedSize: boolean;
  /** Whether the header stores the uncompressed size. */
  readonly hasUncompressedSize: boolean;
  /** The size of the Compressed Data alone. */
  readonly compressedDataSize: number;
  /** The filter chain, with the options that the header stores. */
  readonly filters: FilterDict[];
  /** The most memory that decoding it takes, in bytes. */
  readonly memusage: number;
  /** The Check field as it is stored, which for a CRC is little-endian. */
  readonly checkValue: Uint8Array;
}

/** What the Indexes say of a file. */
export interface XzLayout {
  /** The size of the uncompressed data. */
  readonly size: number;
  /** The size of the file. */
  readonly compressedSize: number;
  /** The Streams, in order. */
  readonly streams: readonly XzStream[];
  /** The Blocks of all Streams, in order. */
  readonly blocks: readonly XzBlock[];
}
