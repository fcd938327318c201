import {
  type Chain,
  type Check,
  type Coder,
  chainMemusage,
  claimMemory,
  type DecoderSettings,
  equalBytes,
  type HeldInput,
} from "@xzkit/core";
import { type BlockHeader, blockHeaderSize, decodeBlockHeader, isSameFilters } from "../format/block-header.js";
import { chainOf } from "../format/filter-flags.js";
import type { IndexRecord } from "../format/index-field.js";
import { BlockDecoder, type BlockInfo } from "./block-decoder.js";
import type { Cursor, Steps } from "./cursor.js";
import { decodeAt } from "./locate.js";

/** What a Stream tells its Blocks. */
export interface StreamInfo {
  /** Absent if the Check fields are skipped. */
  check: Check | undefined;
  checkSize: number;
  isFirst: boolean;
}

/** A Block whose header has been read. */
export interface OpenedBlock {
  info: BlockInfo;
  chain: Chain;
  /** What its chain's decoder takes. */
  memusage: number;
  stream: StreamInfo;
}

interface DecodedHeader extends Pick<OpenedBlock, "chain" | "memusage"> {
  bytes: Uint8Array;
  header: BlockHeader;
}

export type Sizes = Pick<BlockDecoder, "compressedSize" | "uncompressedSize">;

/** Reads Blocks, and decodes each on this thread. */
export class BlockReader {
  protected readonly cursor: Cursor;
  protected readonly settings: DecoderSettings;
  #count = 0;
  #last: DecodedHeader | undefined;
  #local: Coder | undefined;

  constructor(cursor: Cursor, settings: DecoderSettings) {
    this.cursor = cursor;
    this.settings = settings;
  }

  /** Consumes the Block that starts with `firstByte`. */
  *read(firstByte: number, stream: StreamInfo): Steps<IndexRecord> {
    const start = this.cursor.offset;
    const number = ++this.#count;
    const headerSize = blockHeaderSize(firstByte);
    const bytes =
      this.cursor.take(headerSize) ?? (yield* this.cursor.read(headerSize, `the header of Block ${number}`));
    if (!this.#last || !equalBytes(this.#last.bytes, bytes)) {
      this.#last = decodeAt(start, () => this.#decodeHeader(bytes, number));
    }
    const { header, chain, memusage } = this.#last;

    const { filters, compressedSize: stated, uncompressedSize: statedOutput } = header;
    const info = {
      number,
      dataOffset: start + headerSize,
      checkSize: stream.checkSize,
      filters,
      compressedSize: stated,
      uncompressedSize: statedOutput,
    };
    const { compressedSize, uncompressedSize } = yield* this.decode({ info, chain, memusage, stream });
    return { unpaddedSize: headerSize + compressedSize + stream.checkSize, uncompressedSize };
  }

  /** Writes the output of earlier Blocks that has become ready. On one thread none is ever outstanding. */
  deliver(): void {}

  /** Waits until the output of all Blocks so far is written. */
  *drain(): Steps {}

  dispose(): void {
    this.#local?.dispose?.();
  }

  /** Blocks mostly share their filters, and checking the options again would cost a small one as much as decoding it. */
  #decodeHeader(bytes: Uint8Array, number: number): DecodedHeader {
    const header = decodeBlockHeader(bytes);
    const known = this.#last && isSameFilters(this.#last.header.filters, header.filters) ? this.#last : undefined;
    const chain = known?.chain ?? chainOf(header.filters, this.settings.registry);
    const memusage = known?.memusage ?? chainMemusage(chain, "decoder");
    claimMemory(this.settings, `Block ${number}`, memusage, this.cursor.offset - bytes.length);
    return { bytes: new Uint8Array(bytes), header, chain, memusage };
  }

  /** `held` is input that comes before the cursor's. With `inputSize`, the chain may read ahead for threads of its own. */
  protected *decode({ info, chain, stream }: OpenedBlock, held?: HeldInput, inputSize?: number): Steps<Sizes> {
    const { cursor, settings } = this;
    const { scheduler, threads, memoryBudget, gate } = settings;
    const block = new BlockDecoder(info, chain, stream.check, { scheduler, threads, memoryBudget, inputSize, gate });
    this.#local = block;
    for (;;) {
      const { io } = cursor;
      const before = io.inputPos + io.outputPos + block.compressedSize;
      const action = cursor.isLast ? "finish" : "run";
      if (held ? held.feed(block, io, action) : block.code(io, action)) break;
      const hasMoved = io.inputPos + io.outputPos + block.compressedSize > before;
      if (!hasMoved || scheduler?.shouldPause()) yield;
    }
    this.#local = undefined;
    block.dispose();
    return block;
  }
}
