import { NO_BYTES, type Source } from "@xzkit/core";
import type { Chunks } from "../bytes/chunks.js";
import { collect } from "../bytes/collect.js";
import { unlessAborted } from "../bytes/waiting.js";
import type { RandomInput, ReadContext } from "../contract/context.js";

/** The most that is asked of a source at once. */
const READ_SIZE = 1 << 20;

/** Reads a source through a window. Reads that follow each other fetch ever more, so small blocks take few requests. */
export class SourceReader implements RandomInput {
  readonly size: number;
  /** How many bytes have been handed out in chunks. */
  bytesRead = 0;
  readonly #source: Source<Promise<Uint8Array>>;
  readonly #context: ReadContext;
  readonly #readsAhead: boolean;
  #window = { offset: 0, bytes: NO_BYTES };

  constructor(source: Source<Promise<Uint8Array>>, context: ReadContext, readsAhead = false) {
    this.size = source.size;
    this.#source = source;
    this.#context = context;
    this.#readsAhead = readsAhead;
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    const size = Math.min(length, this.size - offset);
    if (size <= 0) return NO_BYTES;
    const first = await this.#readSome(offset, size);
    return first.length === size ? first : collect(this.chunks(offset, size), size);
  }

  async *chunks(offset: number, length: number): Chunks {
    const end = Math.min(offset + length, this.size);
    let next: Promise<Uint8Array> | undefined;
    while (offset < end) {
      const chunk = await (next ?? this.#readSome(offset, end - offset));
      offset += chunk.length;
      this.bytesRead += chunk.length;
      next = this.#readsAhead && offset < end ? this.#readSome(offset, end - offset) : undefined;
      // The reader may stop before it is awaited.
      next?.catch(() => {});
      yield chunk;
    }
  }

  /** At least one byte, and at most `length`. */
  async #readSome(offset: number, length: number): Promise<Uint8Array> {
    await this.#context.breathe();
    let window = this.#window;
    const end = window.offset + window.bytes.length;
    if (offset < window.offset || offset >= end) {
      const isNear = offset >= end && offset - end <= window.bytes.length / 2;
      const size = Math.min(isNear ? Math.max(length, 2 * window.bytes.length) : length, READ_SIZE, this.size - offset);
      const { signal } = this.#context.options;
      window = { offset, bytes: await unlessAborted(this.#source.read(offset, size, signal), signal) };
      this.#window = window;
    }
    return window.bytes.subarray(offset - window.offset, offset - window.offset + length);
  }
}
