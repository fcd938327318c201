import { crcOf, type Member, type WriteContext } from "@xzkit/archive";
import {
  type ChunkSource,
  concatBytes,
  type FilterDict,
  type Link,
  LzmaError,
  NO_BYTES,
  optionError,
  resolveChain,
} from "@xzkit/core";
import type { SevenZipIndex } from "../format.js";
import { START_HEADER_SIZE } from "../header/site.js";
import { SIGNATURE } from "../header/start-header.js";
import { writeFilesInfo } from "./files-info.js";
import { HeaderWriter } from "./header-writer.js";
import { copyOf, findKeptBlocks, type KeptBlocks } from "./kept-blocks.js";
import { inPackingOrder } from "./order.js";
import { type Plan, planOf } from "./plan.js";
import { type FileRecord, type FolderRecord, fileRecordOf, newFolder } from "./records.js";
import { solidBlocks } from "./solid-blocks.js";
import { compressed, packStreams, type Stream, stored, streamsOf } from "./streams.js";
import { writeStreamsInfo } from "./streams-info.js";

type Chunks = AsyncGenerator<Uint8Array, void>;

/** 0.4, as 7-Zip writes it. */
const VERSION = [0, 4];
const HEADER_COMPRESSOR: FilterDict = { id: "lzma1", preset: 6, nice_len: 128, dict_size: 1 << 20 };

const packedSizeOf = (folders: readonly FolderRecord[]): number =>
  folders.flatMap(({ packed }) => packed).reduce((total, { size }) => total + size, 0);

/** Writes one archive: room for the start header, the blocks, and the header. */
class ArchiveWriter {
  readonly #context: WriteContext;
  readonly #plan: Plan;
  readonly #files: FileRecord[] = [];
  readonly #folders: FolderRecord[] = [];

  constructor(context: WriteContext) {
    this.#context = context;
    this.#plan = planOf(context);
    if ((context.previous?.index as SevenZipIndex | undefined)?.hasDataBehind)
      throw new LzmaError("UNSUPPORTED", "Other data follows the 7z archive, which a change would lose");
  }

  async *write(members: AsyncIterable<Member>): Chunks {
    const context = this.#context;
    if (context.options.password !== undefined) await context.password();
    context.report(0);
    yield concatBytes([
      SIGNATURE,
      Uint8Array.from(VERSION),
      new Uint8Array(START_HEADER_SIZE - SIGNATURE.length - VERSION.length),
    ]);
    yield* packStreams(this.#streams(members), context);

    const { compressHeader = true, password, encryptHeader = password !== undefined } = context.options;
    let header = await this.#header();
    if (header.length > 0 && (compressHeader || encryptHeader)) {
      const folder = { ...newFolder(), crc: crcOf(header, context.registry) };
      yield* this.#packHeader(header, folder, compressHeader, encryptHeader);
      const writer = new HeaderWriter();
      writer.ids("encodedHeader");
      writeStreamsInfo(writer, [folder], packedSizeOf(this.#folders));
      this.#folders.push(folder);
      header = writer.written;
    }
    if (header.length > 0) yield header;
    context.rewriteStart(this.#startHeader(header));
  }

  async *#streams(given: AsyncIterable<Member>): AsyncGenerator<Stream, void> {
    const context = this.#context;
    let members: ChunkSource<Member> = given;
    if (context.totalSize !== undefined) {
      const all: Member[] = [];
      for await (const member of given) all.push(member);
      const [kept, others] = findKeptBlocks(all, context.previous);
      yield* this.#copied(kept);
      members = await inPackingOrder(others, this.#plan, context);
    } else if (context.options.sort) {
      throw optionError("sort", "entries from a generator keep their order; give an array");
    }
    for await (const block of solidBlocks(members, this.#files, this.#plan, context)) {
      this.#folders.push(block.folder);
      yield* streamsOf(block, this.#plan, context);
    }
  }

  *#copied(kept: KeptBlocks): Generator<Stream, void> {
    for (const [block, entries] of kept) {
      const [folder, streams] = copyOf(
        block,
        entries.map(({ content }) => content),
      );
      for (const { member } of entries) this.#files.push(fileRecordOf(member, true, this.#context));
      this.#folders.push(folder);
      yield* streams;
    }
  }

  /**
   * Among several blocks, py7zr takes the files of each to be listed without a gap, and else gives content the wrong
   * names. So there the entries without content come first, as 7-Zip always has them.
   */
  #listed(): FileRecord[] {
    const full = this.#files.filter(({ hasStream }) => hasStream);
    const isAtRisk = this.#folders.length > 1 && full.length > this.#folders.length;
    return isAtRisk ? [...this.#files.filter(({ hasStream }) => !hasStream), ...full] : this.#files;
  }

  /** An archive without entries has none. */
  async #header(): Promise<Uint8Array> {
    if (this.#files.length === 0) return NO_BYTES;
    const header = new HeaderWriter();
    header.ids("header");
    if (this.#folders.length > 0) {
      header.ids("mainStreamsInfo");
      writeStreamsInfo(header, this.#folders, 0);
    }
    await writeFilesInfo(header, this.#listed(), this.#context);
    header.ids("end");
    return header.written;
  }

  #packHeader(header: Uint8Array, folder: FolderRecord, isCompressed: boolean, isEncrypted: boolean): Chunks {
    const context = this.#context;
    const compressor = resolveChain([HEADER_COMPRESSOR], context.registry)[0] as Link;
    const part = isCompressed
      ? compressed([folder, 0], [header], { compressor, chunkSize: undefined }, context)
      : stored([folder, 0], [header]);
    return packStreams([{ ...part, folder, isEncrypted }], context, { ...context, totalSize: 0, report() {} });
  }

  #startHeader(header: Uint8Array): Uint8Array {
    const { registry } = this.#context;
    const fields = new HeaderWriter();
    fields.uint(packedSizeOf(this.#folders), 8);
    fields.uint(header.length, 8);
    fields.uint(crcOf(header, registry), 4);
    const start = new HeaderWriter();
    start.bytes(SIGNATURE);
    start.bytes(Uint8Array.from(VERSION));
    start.uint(crcOf(fields.written, registry), 4);
    start.bytes(fields.written);
    return start.written;
  }
}

export function writeArchive(members: AsyncIterable<Member>, context: WriteContext): Chunks {
  return new ArchiveWriter(context).write(members);
}
