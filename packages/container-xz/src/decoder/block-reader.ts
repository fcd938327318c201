import {
  type Buffers,
  type Chain,
  type Check,
  type Coder,
  chainMemusage,
  type DecoderSettings,
  enforceMemlimit,
  type Portable,
} from "@xzkit/core";
import { blockHeaderSize, decodeBlockHeader } from "../format/block-header.js";
import { paddingAfter } from "../format/fields.js";
import { chainOf } from "../format/filter-flags.js";
import { INDEX_INDICATOR, type IndexRecord } from "../format/index-field.js";
import type { BlockReply } from "../threads/block-job.js";
import { BlockWorkers } from "../threads/block-workers.js";
import { threadMemusage, workersWithin } from "../threads/budget.js";
import { BlockDecoder, type BlockInfo } from "./block-decoder.js";
import type { Cursor, Steps } from "./cursor.js";
import { decodeAt } from "./locate.js";
import { type DecodeRequest, decodeBlockTask } from "./task.js";
import { hasSizes, isWorthWorkers, type SizedBlock } from "./worth-workers.js";

/** What a Stream tells its Blocks. */
export interface StreamInfo {
  /** Absent if the Check fields are skipped. */
  check: Check | undefined;
  checkSize: number;
  isFirst: boolean;
}

type Workers = BlockWorkers<DecodeRequest, BlockReply>;
type Sizes = Pick<BlockDecoder, "compressedSize" | "uncompressedSize">;

/** Reads Blocks, and decodes each on this thread or hands it to a worker. The output keeps their order either way. */
export class BlockReader {
  readonly #cursor: Cursor;
  readonly #settings: DecoderSettings;
  #count = 0;
  #local: Coder | undefined;
  #workers: Workers | undefined;
  /** The largest of the Blocks that the workers have had, since recycled buffers keep their size. */
  #largest = { coder: 0, input: 0, output: 0 };

  constructor(cursor: Cursor, settings: DecoderSettings) {
    this.#cursor = cursor;
    this.#settings = settings;
  }

  /** Consumes the Block that starts with `firstByte`. Its output may still be with a worker. */
  *read(firstByte: number, stream: StreamInfo): Steps<IndexRecord> {
    const { registry, memlimit } = this.#settings;
    const start = this.#cursor.offset;
    const number = ++this.#count;
    const headerSize = blockHeaderSize(firstByte);
    const bytes = yield* this.#cursor.read(headerSize, `the header of Block ${number}`);
    const { header, chain, memusage } = decodeAt(start, () => {
      const header = decodeBlockHeader(bytes);
      const chain = chainOf(header.filters, registry);
      const memusage = chainMemusage(chain, "decoder");
      enforceMemlimit(`Block ${number}`, "decoder", memusage, memlimit);
      return { header, chain, memusage };
    });

    const info = { number, dataOffset: start + headerSize, checkSize: stream.checkSize, ...header };
    const delegated = hasSizes(info) ? yield* this.#delegate(info, chain, memusage, stream) : undefined;
    const { compressedSize, uncompressedSize } = delegated ?? (yield* this.#decodeHere(info, chain, stream));
    return { unpaddedSize: headerSize + compressedSize + stream.checkSize, uncompressedSize };
  }

  /** Writes what the workers have finished. */
  deliver(): void {
    this.#workers?.deliver(this.#cursor.io);
  }

  /** Waits until all that the workers have is written, and lets them go. */
  *drain(): Steps {
    const workers = this.#workers;
    if (!workers) return;
    yield* this.#waitUntil(workers, () => workers.isEmpty);
    workers.release();
    this.#workers = undefined;
    this.#largest = { coder: 0, input: 0, output: 0 };
  }

  dispose(): void {
    this.#local?.dispose?.();
    this.#workers?.release();
  }

  *#waitUntil(workers: Workers, isReady: () => boolean): Steps {
    for (this.deliver(); !isReady(); this.deliver()) {
      workers.wait(this.#cursor.io);
      yield;
    }
  }

  /** Undefined, with nothing consumed, if the Block is not for a worker. */
  *#delegate(info: SizedBlock, chain: Chain, memusage: number, stream: StreamInfo): Steps<Sizes | undefined> {
    const cursor = this.#cursor;
    const { threads = 1, inputSize } = this.#settings;
    const areBusy = this.#workers?.isEmpty === false;
    if (threads < 2 || !(areBusy || isWorthWorkers(info, inputSize))) return undefined;
    const size = info.compressedSize + paddingAfter(info.compressedSize) + info.checkSize;
    const plugins = [...chain.map(({ filter }) => filter), ...(stream.check ? [stream.check] : [])];
    const workers = yield* this.#workersFor(plugins, memusage, size, info.uncompressedSize);
    if (!workers) return undefined;

    yield* this.#waitUntil(workers, () => !workers.isFull);
    const gathered = workers.gather(size);
    while (!gathered.isFull && (yield* cursor.hasMore())) gathered.take(cursor.io);

    // Waiting to see what follows would hold back a Block that its writer has flushed.
    const seemsLast = cursor.next === undefined ? info.number === 1 : cursor.next === INDEX_INDICATOR;
    if (!gathered.isFull || (seemsLast && stream.isFirst && workers.isEmpty)) {
      return yield* this.#decodeHere(info, chain, stream, gathered.bytes);
    }
    workers.send(gathered, { info, checkId: stream.check?.id });
    return info;
  }

  /** Workers that can take such a Block within the memory budget, if there can be any. */
  *#workersFor(plugins: Portable[], coder: number, input: number, output: number): Steps<Workers | undefined> {
    const { scheduler } = this.#settings;
    const threads = workersWithin(this.#settings, threadMemusage(coder, input, output));
    if (threads === 0 || !scheduler?.canDelegate([decodeBlockTask, ...plugins])) return undefined;

    const largest = {
      coder: Math.max(coder, this.#largest.coder),
      input: Math.max(input, this.#largest.input),
      output: Math.max(output, this.#largest.output),
    };
    const fitting = workersWithin(this.#settings, threadMemusage(largest.coder, largest.input, largest.output));
    const setup = this.#workers?.setup;
    if (setup && setup.threads <= fitting && plugins.every((plugin) => setup.plugins.includes(plugin))) {
      this.#largest = largest;
    } else {
      yield* this.drain();
      this.#workers = new BlockWorkers({ scheduler, task: decodeBlockTask, plugins, threads });
      this.#largest = { coder, input, output };
    }
    return this.#workers;
  }

  /** Decodes from the input, or from `gathered` if the Block has been taken out of it. */
  *#decodeHere(info: BlockInfo, chain: Chain, { check }: StreamInfo, gathered?: Uint8Array): Steps<Sizes> {
    yield* this.drain();
    const cursor = this.#cursor;
    const block = new BlockDecoder(info, chain, check, this.#settings);
    const coder = gathered ? replaying(block, gathered) : block;
    this.#local = block;
    for (;;) {
      const { io } = cursor;
      const before = io.inputPos + io.outputPos + block.compressedSize;
      if (coder.code(io, cursor.isLast ? "finish" : "run")) break;
      const hasMoved = io.inputPos + io.outputPos + block.compressedSize > before;
      if (!hasMoved || this.#settings.scheduler?.shouldPause()) yield;
    }
    this.#local = undefined;
    block.dispose();
    return block;
  }
}

/** A coder that gives `inner` all of `input` in place of the caller's. */
function replaying(inner: Coder, input: Uint8Array): Coder {
  let inputPos = 0;
  return {
    code(io: Buffers): boolean {
      const replay = { input, inputPos, output: io.output, outputPos: io.outputPos };
      try {
        return inner.code(replay, "finish");
      } finally {
        inputPos = replay.inputPos;
        io.outputPos = replay.outputPos;
      }
    },
  };
}
