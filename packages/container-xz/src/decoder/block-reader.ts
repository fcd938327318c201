import {
  type Chain,
  type Check,
  type Coder,
  claimMemory,
  createChainDecoder,
  type DecoderSettings,
  equalBytes,
  type HeldInput,
} from "@xzkit/core";
import { type BlockHeader, blockHeaderSize, decodeBlockHeader } from "../format/block-header.js";
import type { IndexRecord } from "../format/index-field.js";
import { BlockDecoder, type BlockInfo } from "./block-decoder.js";
import type { Cursor, Steps } from "./cursor.js";
import { type KnownChain, knownChainOf } from "./known-chain.js";
import { decodeAt } from "./locate.js";

/** Making a coder costs such a Block about as much as decoding it, so a run of them shares one. */
const TINY_SIZE = 4 << 10;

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

interface DecodedHeader {
  known: KnownChain;
  bytes: Uint8Array;
  header: BlockHeader;
}

export type Sizes = Pick<BlockDecoder, "compressedSize" | "uncompressedSize">;

/** Reads Blocks, and decodes each on this thread. */
export class BlockReader {
  protected readonly cursor: Cursor;
  protected readonly settings: DecoderSettings;
  /** Whether the last Block on this thread was tiny. The next is then likely to be so too. */
  protected isAfterTiny = false;
  #count = 0;
  #last: DecodedHeader | undefined;
  #local: { chain: Chain; coder: Coder } | undefined;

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
    const { header, known } = this.#last;
    const { chain, memusage } = known;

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
    this.#free();
  }

  #decodeHeader(bytes: Uint8Array, number: number): DecodedHeader {
    const header = decodeBlockHeader(bytes);
    const known = knownChainOf(header.filters, this.settings.registry, this.#last?.known);
    claimMemory(this.settings, `Block ${number}`, known.memusage, this.cursor.offset - bytes.length);
    return { bytes: new Uint8Array(bytes), header, known };
  }

  /** `held` is input that comes before the cursor's. With `inputSize`, the chain may read ahead for threads of its own. */
  protected *decode({ info, chain, stream }: OpenedBlock, held?: HeldInput, inputSize?: number): Steps<Sizes> {
    const { cursor, settings } = this;
    const block = new BlockDecoder(info, this.#coderFor(chain, inputSize), stream.check);
    for (;;) {
      const { io } = cursor;
      const before = io.inputPos + io.outputPos + block.compressedSize;
      const action = cursor.isLast ? "finish" : "run";
      if (held ? held.feed(block, io, action) : block.code(io, action)) break;
      const hasMoved = io.inputPos + io.outputPos + block.compressedSize > before;
      if (!hasMoved || settings.scheduler?.shouldPause()) yield;
    }
    const followsTiny = this.isAfterTiny;
    this.isAfterTiny = block.uncompressedSize < TINY_SIZE;
    if (!followsTiny || !this.isAfterTiny) this.#free();
    return block;
  }

  #coderFor(chain: Chain, inputSize: number | undefined): Coder {
    if (this.#local?.chain === chain && this.#local.coder.restart?.()) return this.#local.coder;
    this.#free();
    const { scheduler, threads, memoryBudget, gate } = this.settings;
    const context = { scheduler, threads: this.isAfterTiny ? 1 : threads, memoryBudget, inputSize, gate };
    this.#local = { chain, coder: createChainDecoder(chain, context) };
    return this.#local.coder;
  }

  #free(): void {
    this.#local?.coder.dispose?.();
    this.#local = undefined;
  }
}
