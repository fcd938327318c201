import { type BinaryInput, concatBytes, LzmaError, NO_BYTES, toBytes } from "@xzkit/core";
import { truncated } from "../decoder/locate.js";
import { paddingAfter } from "../format/fields.js";
import { IndexReader, type IndexRecord, IndexWriter, MIN_UNPADDED_SIZE } from "../format/index-field.js";
import { STREAM_FOOTER_SIZE, STREAM_HEADER_SIZE } from "../format/stream-flags.js";
import { blockAt } from "../random-access/layout.js";
import { wholeNumber } from "./arguments.js";
import { decodeStreamHeader, encodeStreamFooter } from "./fields.js";

/** A Record, and the place that it gives its Block. */
export interface IndexedBlock extends IndexRecord {
  /** Its place among the Blocks, from 1. */
  number: number;
  /** Where it starts, counted from the start of the Stream Header. */
  compressedOffset: number;
  /** Where its data starts. */
  uncompressedOffset: number;
}

/** The Index of one Stream: the sizes of its Blocks, in order. */
export class XzIndex implements Iterable<IndexedBlock> {
  readonly #blocks: IndexedBlock[] = [];
  #end = STREAM_HEADER_SIZE;
  #uncompressedSize = 0;

  /** `records` may be another Index, or Blocks of `encodeBlock` or `openXz`. */
  constructor(records: Iterable<IndexRecord> = []) {
    this.appendAll(records);
  }

  /** Verifies and reads an Index field, which must be all of `input`. */
  static decode(input: BinaryInput): XzIndex {
    const index = new XzIndex();
    const io = { input: toBytes(input), inputPos: 0, output: NO_BYTES, outputPos: 0 };
    if (!new IndexReader({ onRecord: (record) => index.append(record) }).read(io))
      throw truncated("the Index", io.inputPos);
    if (io.inputPos === io.input.length) return index;
    throw new LzmaError("TRAILING_DATA", "Other bytes follow the Index", { offset: io.inputPos });
  }

  /** The number of Blocks. */
  get blockCount(): number {
    return this.#blocks.length;
  }

  /** The size of all their data. */
  get uncompressedSize(): number {
    return this.#uncompressedSize;
  }

  /** The size of the whole Stream, from its header to its footer. */
  get streamSize(): number {
    return this.#end + this.encode().length + STREAM_FOOTER_SIZE;
  }

  /** Adds a Block. */
  append({ unpaddedSize, uncompressedSize }: IndexRecord): this {
    wholeNumber("unpaddedSize", unpaddedSize, MIN_UNPADDED_SIZE, Number.MAX_SAFE_INTEGER - this.#end);
    wholeNumber("uncompressedSize", uncompressedSize, 0, Number.MAX_SAFE_INTEGER - this.#uncompressedSize);
    const place = { compressedOffset: this.#end, uncompressedOffset: this.#uncompressedSize };
    this.#blocks.push(Object.freeze({ number: this.#blocks.length + 1, unpaddedSize, uncompressedSize, ...place }));
    this.#end += unpaddedSize + paddingAfter(unpaddedSize);
    this.#uncompressedSize += uncompressedSize;
    return this;
  }

  /** Adds Blocks. Given another Index, it joins the two, for a Stream with the Blocks of both. */
  appendAll(records: Iterable<IndexRecord>): this {
    for (const record of [...records]) this.append(record);
    return this;
  }

  /** The Block that holds this byte of the data, or undefined beyond its end. */
  locate(offset: number): IndexedBlock | undefined {
    return wholeNumber("offset", offset) < this.#uncompressedSize ? blockAt(this.#blocks, offset) : undefined;
  }

  /** The Index field. */
  encode(): Uint8Array {
    const writer = new IndexWriter();
    for (const block of this.#blocks) writer.add(block);
    return writer.encode();
  }

  /** All that follows the last Block: the Index field and the Stream Footer that fits `streamHeader`. */
  encodeWithFooter(streamHeader: BinaryInput): Uint8Array {
    const field = this.encode();
    return concatBytes([
      field,
      encodeStreamFooter({ checkId: decodeStreamHeader(streamHeader), indexSize: field.length }),
    ]);
  }

  /** The Blocks, in order. */
  [Symbol.iterator](): Iterator<IndexedBlock> {
    return this.#blocks.values();
  }
}
