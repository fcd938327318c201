import { describeForeignFormat, formatSize, inputLeft, LzmaError, NO_BYTES, startsWith } from "@xzkit/core";
import { decodeAt, truncated } from "../decoder/locate.js";
import { paddingAfter } from "../format/fields.js";
import { IndexReader, type IndexRecord } from "../format/index-field.js";
import {
  decodeStreamFooter,
  decodeStreamHeader,
  FOOTER_MAGIC,
  HEADER_MAGIC,
  STREAM_FOOTER_SIZE,
  STREAM_HEADER_SIZE,
} from "../format/stream-flags.js";
import { BackwardReader } from "./backward-reader.js";
import { fetchRange, type Reading } from "./reading.js";

/** A header, an Index of no Records and a footer. */
const MIN_STREAM_SIZE = 32;
const MIN_BLOCK_SIZE = 8;
const MIN_RECORD_SIZE = 2;
/** Enough to name a file of another format. */
const HEAD_SIZE = 64;
const INDEX_PIECE_SIZE = 128 << 10;
/** An allowance for the objects that describe one Block or Stream. */
const BYTES_PER_ENTRY = 256;
/** Without a limit, a long Index would exhaust the engine's heap, which ends the process. */
const DEFAULT_MEMLIMIT = 1 << 30;

export interface ScannedStream {
  start: number;
  end: number;
  padding: number;
  checkId: number;
  records: IndexRecord[];
}

function corrupt(reason: string, offset: number): LzmaError {
  return new LzmaError("CORRUPT", reason, { offset });
}

/** Finds the Streams of a file from its end: each footer leads to an Index, and each Index to a header. */
export class StreamScanner {
  readonly #file = new BackwardReader();
  readonly #size: number;
  readonly #memlimit: number;
  #entries = 0;

  constructor(size: number, memlimit = DEFAULT_MEMLIMIT) {
    this.#size = size;
    this.#memlimit = memlimit;
  }

  /** The Streams, in the order of the file. */
  *scan(): Reading<ScannedStream[]> {
    const head = yield* this.#readHead();
    const streams: ScannedStream[] = [];
    for (let end = this.#size; end > 0; yield) {
      const stream = yield* this.#streamBefore(end, head);
      streams.push(stream);
      end = stream.start;
    }
    return streams.reverse();
  }

  *#readHead(): Reading<Uint8Array> {
    if (this.#size === 0) throw new LzmaError("TRUNCATED", "The input is empty", { offset: 0 });
    const head = yield* fetchRange(0, Math.min(this.#size, HEAD_SIZE));
    if (startsWith(head, HEADER_MAGIC) === false) {
      throw new LzmaError("FORMAT", `The input is not in the .xz format${describeForeignFormat(head)}`, { offset: 0 });
    }
    if (this.#size < MIN_STREAM_SIZE) throw truncated("its first Stream", this.#size);
    return head;
  }

  *#streamBefore(paddedEnd: number, head: Uint8Array): Reading<ScannedStream> {
    const end = yield* this.#file.skipNulls(paddedEnd);
    const footerStart = end - STREAM_FOOTER_SIZE;
    const footer = end < MIN_STREAM_SIZE ? NO_BYTES : yield* this.#file.read(footerStart, end);
    if (!startsWith(footer.subarray(-FOOTER_MAGIC.length), FOOTER_MAGIC)) {
      if (paddedEnd < this.#size) throw corrupt("No Stream Footer comes before this Stream", paddedEnd);
      const reason = "The input does not end with a Stream Footer: it is cut short, or other bytes follow";
      throw new LzmaError("TRUNCATED", reason, { offset: paddedEnd });
    }
    const padding = paddedEnd - end;
    if (padding % 4 !== 0) throw corrupt(`The Stream Padding has ${padding} bytes, not a multiple of four`, end);
    const { checkId, indexSize } = decodeAt(footerStart, () => decodeStreamFooter(footer));
    const indexStart = footerStart - indexSize;
    if (indexStart < STREAM_HEADER_SIZE) {
      throw corrupt(`The Stream Footer gives the Index ${indexSize} bytes, more than come before it`, footerStart);
    }

    const { records, blocksSize } = yield* this.#readIndex(indexStart, footerStart);
    const start = indexStart - blocksSize - STREAM_HEADER_SIZE;
    const header = start === 0 ? head : yield* this.#file.read(start, start + STREAM_HEADER_SIZE);
    if (!startsWith(header, HEADER_MAGIC)) throw corrupt("The sizes in the Index lead to no Stream Header", start);
    if (decodeAt(start, () => decodeStreamHeader(header.subarray(HEADER_MAGIC.length))) !== checkId) {
      throw corrupt("The Stream Footer names another check than the Stream Header", footerStart);
    }
    return { start, end, padding, checkId, records };
  }

  *#readIndex(start: number, end: number): Reading<{ records: IndexRecord[]; blocksSize: number }> {
    const room = start - STREAM_HEADER_SIZE;
    const index = { records: [] as IndexRecord[], blocksSize: 0 };
    const reader = new IndexReader({
      onCount: (count) => this.#admit(count, Math.min(room / MIN_BLOCK_SIZE, (end - start) / MIN_RECORD_SIZE)),
      onRecord(record) {
        index.records.push(record);
        index.blocksSize += record.unpaddedSize + paddingAfter(record.unpaddedSize);
        if (index.blocksSize > room) throw corrupt("The Index lists more bytes of Blocks than come before it", start);
      },
    });
    for (let at = start; at < end; at += INDEX_PIECE_SIZE) {
      const input = yield* this.#file.read(at, Math.min(end, at + INDEX_PIECE_SIZE));
      const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
      if (!decodeAt(start, () => reader.read(io))) continue;
      if (at + input.length === end && inputLeft(io) === 0) return index;
      break;
    }
    throw corrupt(`The Stream Footer gives the Index ${end - start} bytes, which is not its size`, end);
  }

  /** Refuses a Number of Records before any is kept. */
  #admit(count: number, mostThatFit: number): void {
    if (count > mostThatFit) throw new LzmaError("CORRUPT", `The Index counts ${count} Blocks, more than can be there`);
    this.#entries += count + 1;
    const needed = this.#entries * BYTES_PER_ENTRY;
    if (needed <= this.#memlimit) return;
    const limit = formatSize(this.#memlimit);
    throw new LzmaError("MEMLIMIT", `The list of Blocks needs ${formatSize(needed)}, over the memlimit of ${limit}`, {
      option: "memlimit",
    });
  }
}
