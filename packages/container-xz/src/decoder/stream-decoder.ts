import {
  type Action,
  type Buffers,
  type ContainerDecoder,
  concatBytes,
  type DecoderSettings,
  describeForeignFormat,
  LzmaError,
  located,
  NO_BYTES,
  trailingDataError,
} from "@xzkit/core";
import { checkSizeOf } from "../format/check-ids.js";
import { INDEX_INDICATOR, IndexReader } from "../format/index-field.js";
import { decodeStreamFooter, decodeStreamHeader, HEADER_MAGIC, STREAM_FOOTER_SIZE } from "../format/stream-flags.js";
import { BlockReader } from "./block-reader.js";
import { type CheckChooser, checkChooser } from "./check-to-verify.js";
import { Cursor, type Steps } from "./cursor.js";
import { decodeAt, truncated } from "./locate.js";
import { RecordDigest } from "./record-digest.js";

const HEADER = "a Stream Header";
/** What follows its magic bytes. */
const HEADER_FIELDS_SIZE = 6;

/** Reads a .xz file: Streams with padding between them, each a header, Blocks, an Index and a footer. */
export class StreamDecoder implements ContainerDecoder {
  checkId: number | undefined;
  overread: Uint8Array = NO_BYTES;
  readonly #settings: DecoderSettings;
  readonly #cursor = new Cursor();
  readonly #blocks: BlockReader;
  readonly #checkOf: CheckChooser;
  readonly #steps: Steps;
  #failure: unknown;

  constructor(settings: DecoderSettings, Reader: typeof BlockReader = BlockReader) {
    this.#settings = settings;
    this.#blocks = new Reader(this.#cursor, settings);
    this.#checkOf = checkChooser(settings);
    this.#steps = this.#readFile();
  }

  code(io: Buffers, action: Action): boolean {
    if (this.#failure) throw this.#failure;
    this.#cursor.attach(io, action === "finish");
    try {
      this.#blocks.deliver();
      return this.#steps.next().done === true;
    } catch (error) {
      this.#failure = error;
      throw error;
    } finally {
      this.#cursor.detach();
    }
  }

  dispose(): void {
    this.#blocks.dispose();
  }

  *#readFile(): Steps {
    try {
      yield* this.#readFirstMagic();
      yield* this.#readStream(true);
      while (this.#settings.concatenated && (yield* this.#findNextStream())) yield* this.#readStream(false);
    } catch (error) {
      throw located(error, this.#cursor.offset);
    } finally {
      // The workers' Blocks lie before any fault found here, so their output and their own faults come first.
      yield* this.#blocks.drain();
    }
  }

  /** Consumes as much of the magic bytes as matches, and returns how much that is. */
  *#matchMagic(): Steps<number> {
    const cursor = this.#cursor;
    let matched = 0;
    for (; matched < HEADER_MAGIC.length; matched++) {
      if (cursor.next === undefined) yield* cursor.hasMore();
      if (cursor.next !== HEADER_MAGIC[matched]) break;
      cursor.io.inputPos++;
    }
    return matched;
  }

  *#readFirstMagic(): Steps {
    const matched = yield* this.#matchMagic();
    if (matched === HEADER_MAGIC.length) return;
    yield* this.#cursor.peek(HEADER);
    const { input, inputPos } = this.#cursor.io;
    const hint = matched === 0 ? describeForeignFormat(input.subarray(inputPos)) : "";
    throw new LzmaError("FORMAT", `The input is not in the .xz format${hint}`, { offset: 0 });
  }

  /** Skips Stream Padding and the next Stream's magic bytes. False if the compressed data has ended. */
  *#findNextStream(): Steps<boolean> {
    const cursor = this.#cursor;
    const start = cursor.offset;
    do while (cursor.next === 0) cursor.io.inputPos++;
    while (cursor.next === undefined && (yield* cursor.hasMore()));
    const paddingSize = cursor.offset - start;
    const strayNulls = paddingSize % 4;
    const offset = cursor.offset - strayNulls;

    const matched = yield* this.#matchMagic();
    const isStream = matched === HEADER_MAGIC.length;
    if (!isStream && this.#settings.trailing === "ignore") {
      this.overread = concatBytes([new Uint8Array(strayNulls), HEADER_MAGIC.subarray(0, matched)]);
      return false;
    }
    if (!isStream && cursor.next !== undefined) throw trailingDataError(offset);
    if (strayNulls > 0) {
      throw new LzmaError("CORRUPT", `The Stream Padding has ${paddingSize} bytes, not a multiple of four`, { offset });
    }
    if (!isStream && matched > 0) throw truncated(HEADER, cursor.offset);
    return isStream;
  }

  /** Reads a Stream from after its magic bytes. */
  *#readStream(isFirst: boolean): Steps {
    const cursor = this.#cursor;
    const start = cursor.offset - HEADER_MAGIC.length;
    const fields = cursor.take(HEADER_FIELDS_SIZE) ?? (yield* cursor.read(HEADER_FIELDS_SIZE, HEADER));
    const checkId = decodeAt(start, () => decodeStreamHeader(fields));
    this.checkId = checkId;
    const stream = { check: this.#checkOf(checkId, start), checkSize: checkSizeOf(checkId), isFirst };

    const blocks = new RecordDigest();
    for (;;) {
      if (this.#settings.scheduler?.shouldPause()) yield;
      const firstByte = cursor.next ?? (yield* cursor.peek("a Stream, before its Index"));
      if (firstByte === INDEX_INDICATOR) break;
      blocks.add(yield* this.#blocks.read(firstByte, stream));
    }
    const indexSize = yield* this.#verifyIndex(blocks);
    const footer = cursor.take(STREAM_FOOTER_SIZE) ?? (yield* cursor.read(STREAM_FOOTER_SIZE, "the Stream Footer"));
    this.#verifyFooter(footer, checkId, indexSize);
  }

  /** Returns the size of the Index. */
  *#verifyIndex(blocks: RecordDigest): Steps<number> {
    const offset = this.#cursor.offset;
    const listed = new RecordDigest();
    const reader = new IndexReader({
      onCount(count) {
        if (count === blocks.count) return;
        throw new LzmaError("CORRUPT", `The Index counts ${count} Blocks, but the Stream has ${blocks.count}`);
      },
      onRecord: (record) => listed.add(record),
    });
    while (!decodeAt(offset, () => reader.read(this.#cursor.io))) yield* this.#cursor.peek("the Index");
    if (!listed.equals(blocks))
      throw new LzmaError("CORRUPT", "The sizes in the Index are not the Blocks'", { offset });
    return reader.size;
  }

  #verifyFooter(bytes: Uint8Array, checkId: number, indexSize: number): void {
    const offset = this.#cursor.offset - STREAM_FOOTER_SIZE;
    const footer = decodeAt(offset, () => decodeStreamFooter(bytes));
    if (footer.indexSize !== indexSize) {
      const reason = `The Stream Footer gives the Index ${footer.indexSize} bytes, but it has ${indexSize}`;
      throw new LzmaError("CORRUPT", reason, { offset });
    }
    if (footer.checkId !== checkId) {
      throw new LzmaError("CORRUPT", "The Stream Footer names another check than the Stream Header", { offset });
    }
  }
}
