import {
  type Coder,
  chainMemusage,
  createChainDecoder,
  type DamagedFile,
  type DecoderSettings,
  enforceMemlimit,
  type Salvaged,
  type Salvager,
} from "@xzkit/core";
import { BlockDecoder } from "../decoder/block-decoder.js";
import { RecordDigest } from "../decoder/record-digest.js";
import { type BlockHeader, decodeBlockHeader } from "../format/block-header.js";
import { CHECK_CRC64, checkSizeOf } from "../format/check-ids.js";
import { paddingAfter } from "../format/fields.js";
import { chainOf } from "../format/filter-flags.js";
import { STREAM_FOOTER_SIZE, STREAM_HEADER_SIZE } from "../format/stream-flags.js";
import { openXz } from "../random-access/open.js";
import type { XzBlock } from "../random-access/types.js";
import { indexSizeAt, landmarkAt, nextLandmark, unlessDamaged } from "./landmarks.js";

/** A decoder may read on past the end of a damaged Block, but fails within two LZMA2 chunks. */
const MAX_OVERRUN = 128 << 10;

interface OpenStream {
  checkId: number;
  /** Its Blocks so far. Absent once one is missing, so that the Index cannot agree. */
  records: RecordDigest | undefined;
}

/**
 * Walks a .xz file from its start. After damage it goes on where the Indexes put the next Block; if they cannot be read,
 * where the Block's header says that it ends; and failing that, at the next sound header or footer.
 */
class Walk {
  readonly #file: DamagedFile;
  readonly #settings: DecoderSettings;
  readonly #listed: ReadonlyMap<number, XzBlock>;
  #offset = 0;
  #stream: OpenStream | undefined;
  #blockCount = 0;
  /** The next footer, as last searched for. Without it, each Stream that lacks one would search the rest of the file. */
  #footer: { offset: number; checkId: number } = { offset: -1, checkId: CHECK_CRC64 };

  constructor(file: DamagedFile, settings: DecoderSettings, listed: readonly XzBlock[]) {
    this.#file = file;
    this.#settings = settings;
    this.#listed = new Map(listed.map((block) => [block.compressedOffset, block]));
  }

  async *run(): Salvaged {
    const file = this.#file;
    while (this.#offset < file.size) {
      const offset = this.#offset;
      const landmark = await landmarkAt(file, offset);
      const listed = this.#listed.get(offset);
      if (landmark?.kind === "block") yield* this.#readBlock(landmark.bytes, listed);
      else if (listed) yield* this.#skipListed(listed);
      else if (landmark?.kind === "header") yield* this.#startStream(landmark.checkId);
      else if (this.#stream) yield* this.#endStream(this.#stream);
      else if (offset === 0 || !(await this.#skipPadding())) yield* this.#skipHeader();
    }
    if (this.#stream || file.size === 0) yield* file.lose(file.size, "The file ends within a Stream");
  }

  async *#startStream(checkId: number): Salvaged {
    if (this.#stream) yield* this.#file.lose(this.#offset, "A Stream starts before the one before it has ended");
    this.#stream = { checkId, records: new RecordDigest() };
    this.#offset += STREAM_HEADER_SIZE;
  }

  async #skipPadding(): Promise<boolean> {
    const bytes = await this.#file.view(this.#offset, 4);
    const firstOther = bytes.findIndex((byte) => byte !== 0);
    const size = (firstOther < 0 ? bytes.length : firstOther) & ~3;
    this.#offset += size;
    return size > 0;
  }

  async *#skipHeader(): Salvaged {
    const start = this.#offset;
    await this.#resume(start + 1);
    if (this.#offset === start + STREAM_HEADER_SIZE && this.#offset < this.#file.size) {
      yield* this.#file.lose(start, "A Stream Header is damaged", 0);
      this.#stream = await this.#guessStream();
    } else {
      yield* this.#file.lose(start, "No Stream starts here");
    }
  }

  /** For Blocks whose Stream Header is lost. The footer names the check too. */
  async #guessStream(): Promise<OpenStream> {
    if (this.#footer.offset < this.#offset) {
      const found = await nextLandmark(this.#file, this.#offset, "footer");
      this.#footer = found?.kind === "footer" ? found : { offset: Infinity, checkId: CHECK_CRC64 };
    }
    return { checkId: this.#footer.checkId, records: undefined };
  }

  async *#skipListed({ number, compressedSize, uncompressedSize }: XzBlock): Salvaged {
    yield* this.#file.lose(this.#offset, `The header of Block ${number} is damaged`, uncompressedSize);
    this.#blockCount++;
    this.#offset += compressedSize;
    if (this.#stream) this.#stream.records = undefined;
  }

  async *#readBlock(headerBytes: Uint8Array, listed: XzBlock | undefined): Salvaged {
    const file = this.#file;
    const { registry, memlimit, scheduler } = this.#settings;
    const start = this.#offset;
    if (!this.#stream) yield* file.lose(start, "A Block comes without the start of its Stream");
    this.#stream ??= await this.#guessStream();
    const stream = this.#stream;
    const [check, checkSize] = [registry.findCheck(stream.checkId), checkSizeOf(stream.checkId)];
    const place = { number: ++this.#blockCount, dataOffset: start + headerBytes.length, checkSize };
    let header: Partial<BlockHeader> = {};
    let decoder: BlockDecoder | undefined;
    const { size, end, error } = yield* file.decode(place.dataOffset, (): Coder => {
      const decoded = decodeBlockHeader(headerBytes);
      header = decoded;
      const chain = chainOf(decoded.filters, registry);
      enforceMemlimit(`Block ${place.number}`, "decoder", chainMemusage(chain, "decoder"), memlimit);
      decoder = new BlockDecoder({ ...place, ...decoded }, createChainDecoder(chain, { scheduler }), check);
      return decoder;
    });
    file.keep(!error && check?.size ? "verified" : "unverified", start, size, error?.message);

    // A stored chunk that is cut short takes in what follows, so a Block that only fails its check may still hide others.
    if (!error || (error.code === "CHECK" && size > 0 && (listed || (await this.#goesOnAt(end))))) {
      stream.records?.add({
        unpaddedSize: headerBytes.length + (decoder?.compressedSize ?? 0) + checkSize,
        uncompressedSize: size,
      });
      this.#offset = end;
      return;
    }
    stream.records = undefined;
    const { compressedSize, uncompressedSize } = header;
    const statedEnd = compressedSize && place.dataOffset + compressedSize + paddingAfter(compressedSize) + checkSize;
    if (listed) this.#offset = start + listed.compressedSize;
    else if (statedEnd && (await this.#goesOnAt(statedEnd))) this.#offset = statedEnd;
    else await this.#resume(Math.max(place.dataOffset, end - MAX_OVERRUN));
    const fullSize = listed?.uncompressedSize ?? (this.#offset === statedEnd ? uncompressedSize : undefined);
    yield* file.lose(Math.min(end, this.#offset), error.message, fullSize === undefined ? undefined : fullSize - size);
  }

  async #goesOnAt(offset: number): Promise<boolean> {
    return (
      (await landmarkAt(this.#file, offset))?.kind === "block" || (await indexSizeAt(this.#file, offset)) !== undefined
    );
  }

  /** Reads the Index and the footer, or else gets past whatever is in their place. */
  async *#endStream({ checkId, records }: OpenStream): Salvaged {
    const file = this.#file;
    const start = this.#offset;
    const listed = new RecordDigest();
    const indexSize = await indexSizeAt(file, start, (record) => listed.add(record));
    if (indexSize === undefined) {
      const footer = await nextLandmark(file, start);
      const isOnlyIndex = footer?.kind === "footer" && footer.offset - footer.indexSize === start;
      if (this.#stream) this.#stream.records = undefined;
      await this.#resume(start + 1);
      yield* isOnlyIndex
        ? file.lose(start, "The Index is damaged", 0)
        : file.lose(start, "Neither a Block nor the Index starts here");
      return;
    }
    if (records && !listed.equals(records))
      yield* file.lose(start, "The Index lists other Blocks than the Stream holds");
    this.#stream = undefined;
    this.#offset += indexSize;
    const footer = await landmarkAt(file, this.#offset);
    if (footer?.kind !== "footer" || footer.indexSize !== indexSize || footer.checkId !== checkId) {
      const isCut = this.#offset + STREAM_FOOTER_SIZE > file.size;
      yield* isCut
        ? file.lose(this.#offset, "The file ends within a Stream Footer")
        : file.lose(this.#offset, "The Stream Footer is damaged", 0);
    }
    this.#offset += STREAM_FOOTER_SIZE;
  }

  /** Moves to the next header. At a footer, it moves back to its Index if that is not behind, or else ends the Stream. */
  async #resume(from: number): Promise<void> {
    const landmark = await nextLandmark(this.#file, from);
    this.#offset = landmark?.offset ?? this.#file.size;
    if (landmark?.kind !== "footer") return;
    const indexOffset = landmark.offset - landmark.indexSize;
    if (indexOffset >= from) {
      this.#stream ??= { checkId: landmark.checkId, records: undefined };
      this.#offset = indexOffset;
    } else {
      this.#stream = undefined;
      this.#offset += STREAM_FOOTER_SIZE;
    }
  }
}

export const xzSalvager: Salvager = {
  find: async (file) => (await nextLandmark(file, 0))?.offset,
  async *run(file, settings) {
    const { registry, memlimit } = settings;
    const layout = await openXz(file, { registry, memlimit, ignoreCheck: true }).catch(unlessDamaged);
    layout?.close();
    yield* new Walk(file, settings, layout?.blocks ?? []).run();
  },
};
