import type { Substream } from "../header/streams-info.js";
import { type Session, verifyCrc } from "../session.js";
import { Cursor } from "./cursor.js";
import { planFolder } from "./folder-plan.js";
import type { Chunks } from "./stream.js";

/** Reads in the order of names go back and forth between a few blocks, as 7-Zip keeps executables apart. */
const MAX_IDLE_CURSORS = 4;
/** Idle cursors are dropped to keep themselves and a new one within this, or within the memlimit. */
const MEMORY_BUDGET = 256 << 20;

/** Decodes contents. It keeps its place in the last few folders, so that reads in order decode a folder once. */
export class ContentReader {
  readonly #session: Session;
  readonly #onDecoded: ((size: number) => void) | undefined;
  /** The one that was used last comes last. */
  #idle: Cursor[] = [];

  constructor(session: Session, onDecoded?: (size: number) => void) {
    this.#session = session;
    this.#onDecoded = onDecoded;
  }

  /** The content, in views that may share a buffer with others. The last comes only once the CRC has matched. */
  async *chunks(content: Substream): Chunks {
    const { offset, size, crc } = content;
    const end = offset + size;
    const hasher = this.#session.startCrc();
    let last: Uint8Array | undefined;
    if (size > 0) {
      const cursor = this.#acquire(content);
      try {
        while (cursor.position < offset) await this.#take(cursor, offset);
        while (!last) {
          const chunk = await this.#take(cursor, end);
          hasher.update(chunk);
          if (cursor.position === end) last = chunk;
          else yield chunk;
        }
      } finally {
        this.#release(cursor);
      }
    }
    if (crc !== undefined) verifyCrc(hasher, crc, "Its content");
    if (last) yield last;
  }

  /** Drops the places that it keeps. */
  forget(): void {
    for (const cursor of this.#idle.splice(0)) cursor.dispose();
  }

  async #take(cursor: Cursor, end: number): Promise<Uint8Array> {
    await this.#session.breathe();
    const bytes = await cursor.take(end - cursor.position);
    this.#onDecoded?.(bytes.length);
    return bytes;
  }

  /** A cursor is lent to one read at a time, so reads that overlap never disturb each other. */
  #acquire({ folder, offset }: Substream): Cursor {
    const kept = this.#idle.find((cursor) => cursor.folder === folder);
    this.#idle = this.#idle.filter((cursor) => cursor !== kept);
    if (kept && kept.position <= offset) return kept;
    kept?.dispose();

    const plan = planFolder(folder, this.#session);
    const room = Math.min(MEMORY_BUDGET, this.#session.options.memlimit ?? Infinity) - plan.memusage;
    const idleMemory = (): number => this.#idle.reduce((total, { memusage }) => total + memusage, 0);
    while (this.#idle.length > 0 && idleMemory() > room) this.#idle.shift()?.dispose();
    return new Cursor(folder, plan);
  }

  #release(cursor: Cursor): void {
    if (!cursor.isReusable || this.#session.isClosed) {
      cursor.dispose();
      return;
    }
    const rival = this.#idle.findIndex(({ folder }) => folder === cursor.folder);
    if (rival >= 0) this.#idle.splice(rival, 1)[0]?.dispose();
    if (this.#idle.push(cursor) > MAX_IDLE_CURSORS) this.#idle.shift()?.dispose();
  }
}
