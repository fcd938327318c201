import { type CheckedSourceOptions, enforceMemlimit, formatSize, LzmaError, type Scheduler } from "@xzkit/core";
import { type CheckChooser, checkChooser } from "../decoder/check-to-verify.js";
import { decodeAt } from "../decoder/locate.js";
import { decodeBlockStart, readBlockDetails } from "./block-start.js";
import { blockAt } from "./layout.js";
import { fetchSize, OpenBlock } from "./open-block.js";
import { fetchRange, type Reading } from "./reading.js";
import type { XzBlock, XzBlockDetails, XzLayout, XzStream } from "./types.js";

/** How many sequences of reads can take turns without any starting its Block again. */
const MAX_OPEN_BLOCKS = 4;
const DEFAULT_MAX_OUTPUT_SIZE = 2 ** 31;
const MIN_CHUNK_SIZE = 16 << 10;
const MAX_CHUNK_SIZE = 256 << 10;

type Bytes = Uint8Array<ArrayBuffer>;

/** Throws unless every value can be an offset or a length. */
export function checkRange(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if ((Number.isInteger(value) && Number(value) >= 0) || value === Infinity) continue;
    const got = typeof value === "number" ? value : typeof value;
    throw new LzmaError("USAGE", `${name}: expected a whole number of at least 0, got ${got}`);
  }
}

/** Decodes ranges of a file, one at a time, and keeps the decoders of Blocks that were left half read. */
export class RangeReader {
  readonly #layout: XzLayout;
  readonly #options: CheckedSourceOptions;
  readonly #scheduler: Scheduler | undefined;
  readonly #checkOf: CheckChooser;
  /** The least recently used comes first. */
  readonly #open: OpenBlock[] = [];
  #isClosed = false;

  constructor(layout: XzLayout, options: CheckedSourceOptions, scheduler?: Scheduler) {
    this.#layout = layout;
    this.#options = options;
    this.#scheduler = scheduler;
    const { registry, ignoreCheck = false, onWarning: warn = () => {} } = options;
    this.#checkOf = checkChooser({ registry, ignoreCheck, warn });
  }

  *read(offset: number, length: number): Reading<Bytes> {
    this.#throwIfClosed();
    checkRange({ offset, length });
    const bytes = this.#allocate(Math.max(0, Math.min(length, this.#layout.size - offset)));
    for (let done = 0; done < bytes.length; ) {
      const block = blockAt(this.#layout.blocks, offset + done);
      const from = offset + done - block.uncompressedOffset;
      const target = bytes.subarray(done, done + block.uncompressedSize - from);
      yield* this.#readWithin(block, from, target);
      done += target.length;
    }
    return bytes;
  }

  /** The chunk at `offset` of the range from `start` to `end`; empty at its end. Chunks grow, and lie in one Block. */
  *readChunk(offset: number, start: number, end: number): Reading<Bytes> {
    const { blocks, size } = this.#layout;
    if (offset >= Math.min(end, size)) return yield* this.read(offset, 0);
    const { uncompressedOffset, uncompressedSize } = blockAt(blocks, offset);
    const chunkSize = Math.min(Math.max(offset - start, MIN_CHUNK_SIZE), MAX_CHUNK_SIZE);
    const limit = Math.max(1, this.#options.maxOutputSize ?? Infinity);
    const left = Math.min(end, uncompressedOffset + uncompressedSize) - offset;
    return yield* this.read(offset, Math.min(chunkSize, limit, left));
  }

  *details(block: XzBlock): Reading<XzBlockDetails> {
    this.#throwIfClosed();
    const own = this.#layout.blocks[block?.number - 1];
    if (own && own.compressedOffset === block.compressedOffset) {
      return yield* readBlockDetails(own, this.#options.registry);
    }
    throw new LzmaError("USAGE", "Expected one of this file's blocks");
  }

  /** False if it was closed already. */
  close(): boolean {
    if (this.#isClosed) return false;
    this.#isClosed = true;
    for (const open of this.#open.splice(0)) open.dispose();
    return true;
  }

  #throwIfClosed(): void {
    if (this.#isClosed) throw new LzmaError("USAGE", "The file is closed");
  }

  #allocate(size: number): Bytes {
    const { maxOutputSize = DEFAULT_MAX_OUTPUT_SIZE } = this.#options;
    const refuse = (why: string): LzmaError =>
      new LzmaError("OUTPUT_LIMIT", `A read of ${formatSize(size)} ${why}: use stream()`, { option: "maxOutputSize" });
    if (size > maxOutputSize) throw refuse(`is over the maxOutputSize of ${formatSize(maxOutputSize)}`);
    try {
      return new Uint8Array(size);
    } catch {
      throw refuse("does not fit in memory");
    }
  }

  *#readWithin(block: XzBlock, from: number, target: Uint8Array): Reading {
    this.#throwIfClosed();
    const open = this.#takeOpen(block, from) ?? (yield* this.#start(block, from + target.length));
    let canGoOn = false;
    try {
      yield* open.read(from, target);
      canGoOn = open.position < block.uncompressedSize && !this.#isClosed;
    } finally {
      if (canGoOn) this.#open.push(open);
      else open.dispose();
    }
  }

  /** The decoder that is closest before `from`, if any is. */
  #takeOpen(block: XzBlock, from: number): OpenBlock | undefined {
    const usable = this.#open.filter((open) => open.block === block && open.position <= from);
    const [closest] = usable.sort((a, b) => b.position - a.position);
    if (closest) this.#open.splice(this.#open.indexOf(closest), 1);
    return closest;
  }

  *#start(block: XzBlock, goal: number): Reading<OpenBlock> {
    const { registry, memlimit = Infinity } = this.#options;
    // Not before a read, so that a file with an unknown check can still be listed.
    const { checkId, compressedOffset } = this.#layout.streams[block.streamNumber - 1] as XzStream;
    const check = this.#checkOf(checkId, compressedOffset);
    const bytes = yield* fetchRange(block.compressedOffset, fetchSize(block, 0, goal));
    const start = decodeBlockStart(block, bytes, registry);
    return decodeAt(block.compressedOffset, () => {
      enforceMemlimit(`Block ${block.number}`, "decoder", start.memusage, memlimit);
      const needed = (): number => this.#open.reduce((total, { memusage }) => total + memusage, start.memusage);
      while (this.#open.length >= MAX_OPEN_BLOCKS || needed() > memlimit) this.#open.shift()?.dispose();
      return new OpenBlock(block, start, bytes, check, { scheduler: this.#scheduler });
    });
  }
}
