import type { Chunks } from "../bytes/chunks.js";
import { collect } from "../bytes/collect.js";
import type { Block, Content } from "../contract/block.js";
import type { ReadContext } from "../contract/context.js";
import { planBlock } from "./block-plan.js";
import { BlocksAhead } from "./blocks-ahead.js";
import { checkedChunks } from "./crc.js";
import { Cursor } from "./cursor.js";
import { isDamage, whileReading, wrongPassword } from "./faults.js";

/** Reads in the order of names go back and forth between a few blocks, as 7-Zip keeps executables apart. */
const MAX_IDLE_CURSORS = 4;
/** Idle cursors are dropped to keep themselves and a new one within this, or within the memlimit. */
const MEMORY_BUDGET = 256 << 20;
/** A user who has read this much, in more than one entry, is likely to read the rest. */
const EAGER_SIZE = 1 << 20;

/** Decodes contents. It keeps its place in the last few blocks, so that reads in order decode a block once. */
export class ContentReader {
  readonly #context: ReadContext;
  readonly #onDecoded: ((size: number) => void) | undefined;
  /** The one that was used last comes last. */
  #idle: Cursor[] = [];
  #isClosed = false;
  #ahead: BlocksAhead | undefined;
  #allBlocks: (() => Block[]) | undefined;
  #sizeRead = 0;

  constructor(context: ReadContext, onDecoded?: (size: number) => void) {
    this.#context = context;
    this.#onDecoded = onDecoded;
  }

  /** The content, in views that may share a buffer with others. The last comes only once the CRC has matched. */
  async *chunks(content: Content): Chunks {
    if (this.#allBlocks && this.#sizeRead >= EAGER_SIZE && content.size > 0) await this.#expectAfter(content.block);
    const cursor = content.size > 0 ? await this.#acquire(content) : undefined;
    try {
      yield* checkedChunks(this.#range(cursor, content), content, "Its content", this.#context.registry);
      this.#sizeRead += content.size;
      if (cursor && content.crc !== undefined) cursor.mayHaveWrongPassword = false;
    } catch (error) {
      throw cursor?.mayHaveWrongPassword && isDamage(error) ? wrongPassword(error) : error;
    } finally {
      if (cursor) this.#release(cursor);
    }
  }

  /** Says which blocks will be read to their ends, in this order, so that workers can decode them beforehand. */
  async expect(blocks: readonly Block[]): Promise<void> {
    this.#ahead = await BlocksAhead.of(blocks, this.#context);
  }

  /** For reads in order that may skip or stop: the rest of `allBlocks` are expected once much has been read. */
  expectOnceEager(allBlocks: () => Block[]): void {
    this.#allBlocks = allBlocks;
  }

  /** Drops the places that it keeps, and keeps no more. */
  close(): void {
    this.#isClosed = true;
    this.#ahead?.close();
    for (const cursor of this.#idle.splice(0)) cursor.dispose();
  }

  async #expectAfter(block: Block): Promise<void> {
    const all = this.#allBlocks?.() ?? [];
    this.#allBlocks = undefined;
    await this.expect(all.slice(all.indexOf(block)));
    if (!this.#isClosed) await this.#ahead?.start();
  }

  async *#range(cursor: Cursor | undefined, { offset, size }: Content): Chunks {
    while (cursor && cursor.position < offset + size) {
      await this.#context.breathe();
      const isWanted = cursor.position >= offset;
      const bytes = await cursor.take((isWanted ? offset + size : offset) - cursor.position);
      this.#onDecoded?.(bytes.length);
      if (isWanted) yield bytes;
    }
  }

  /** A cursor is lent to one read at a time, so reads that overlap never disturb each other. */
  async #acquire({ block, offset }: Content): Promise<Cursor> {
    const place = this.#idle.findIndex((cursor) => cursor.block === block);
    const [kept] = place < 0 ? [] : this.#idle.splice(place, 1);
    if (kept && kept.position <= offset) return kept;
    kept?.dispose();

    const plan = (await this.#ahead?.planFor(block)) ?? (await planBlock(block, this.#context));
    const room = Math.min(MEMORY_BUDGET, this.#context.options.memlimit ?? Infinity) - plan.memusage;
    const idleMemory = (): number => this.#idle.reduce((total, { memusage }) => total + memusage, 0);
    while (this.#idle.length > 0 && idleMemory() > room) this.#idle.shift()?.dispose();
    return new Cursor(block, plan);
  }

  #release(cursor: Cursor): void {
    if (!cursor.isReusable || this.#isClosed) {
      cursor.dispose();
      return;
    }
    const rival = this.#idle.findIndex(({ block }) => block === cursor.block);
    if (rival >= 0) this.#idle.splice(rival, 1)[0]?.dispose();
    if (this.#idle.push(cursor) > MAX_IDLE_CURSORS) this.#idle.shift()?.dispose();
  }
}

/** Decodes content that a format needs for itself, such as a packed header. `subject` is what an error calls it. */
export async function readContent(content: Content, subject: string, context: ReadContext): Promise<Uint8Array> {
  const reader = new ContentReader(context);
  try {
    return await collect(reader.chunks(content), content.size);
  } catch (error) {
    throw whileReading(subject, error);
  } finally {
    reader.close();
  }
}
