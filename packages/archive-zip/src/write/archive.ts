import {
  decodeName,
  joinChunks,
  type Member,
  memberContent,
  methodEncoder,
  type PartToPack,
  packParts,
  peekChunks,
  quoted,
  type WriteContext,
  withCrc,
} from "@xzkit/archive";
import { concatBytes, LzmaError } from "@xzkit/core";
import { aesField, endRecords, Version } from "../fields.js";
import type { Header } from "../header.js";
import { AES_METHOD, Extra, Flag, IN_ZIP64, STORE } from "../records.js";
import { centralHeader, descriptor, headerOf, localHeader } from "./headers.js";
import { KeptEntries } from "./kept-entries.js";
import { chooseMethod, STORING_DEFLATE, seemsIncompressible, type ZipMethod } from "./method.js";

type Chunks = AsyncGenerator<Uint8Array, void>;

/** An entry up to this size is held until it is packed. A larger one streams, and has its sizes in a descriptor. */
const MAX_HELD_SIZE = 8 << 20;
/**
 * Whether a streamed entry needs Zip64 must be said before it is packed, and it may grow: LZMA adds 1.4% to noise. The
 * margin is small because Java's `ZipInputStream` misreads a Zip64 descriptor after less than 4 GiB.
 */
const ZIP64_FROM = 0xf800_0000;
/** Small records are joined, so that each costs no write of its own. */
const BATCH_SIZE = 64 << 10;
/** EPUB and OpenDocument want this first entry stored, with no extra field, so that its text lies at a fixed offset. */
const MEDIA_TYPE_ENTRY = "mimetype";

interface ZipPart extends PartToPack {
  /** It gets the CRC once the data has been read. */
  header: Header;
  /** Set if the data is a whole record of the previous archive. */
  readonly isKept?: boolean;
  /** The content, if it is held. */
  readonly whole?: Uint8Array | undefined;
}

async function* only(bytes: Uint8Array): Chunks {
  yield bytes;
}

async function* batched(chunks: Chunks): Chunks {
  const batch: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    batch.push(chunk);
    size += chunk.length;
    if (size < BATCH_SIZE) continue;
    yield batch.length === 1 ? (batch.pop() as Uint8Array) : concatBytes(batch.splice(0));
    size = 0;
  }
  if (size > 0) yield concatBytes(batch);
}

class ArchiveWriter {
  readonly #context: WriteContext;
  readonly #method: ZipMethod;
  readonly #kept: KeptEntries | undefined;
  readonly #directory: Uint8Array[] = [];

  constructor(context: WriteContext) {
    this.#context = context;
    this.#method = chooseMethod(context);
    this.#kept = context.previous && new KeptEntries(context.previous);
  }

  async *write(members: AsyncIterable<Member>): Chunks {
    const context = this.#context;
    if (context.options.password !== undefined) await context.password();
    context.report(0);
    let offset = 0;
    for await (const { part, packed } of packParts(this.#parts(members), context)) {
      const start = offset;
      for await (const chunk of part.isKept ? packed : this.#record(part, packed)) {
        offset += chunk.length;
        yield chunk;
      }
      this.#directory.push(centralHeader({ ...part.header, offset: start }));
    }
    yield* this.#directory;
    const size = this.#directory.reduce((total, { length }) => total + length, 0);
    yield endRecords({ count: this.#directory.length, size, offset, comment: this.#kept?.comment });
  }

  async *#parts(members: AsyncIterable<Member>): AsyncGenerator<ZipPart, void> {
    let count = 0;
    for await (const member of members) {
      await this.#context.breathe();
      const isMediaType = count++ === 0 && member.entry.name === MEDIA_TYPE_ENTRY;
      const kept = member.place === undefined ? undefined : this.#kept?.at(member.place);
      yield kept
        ? { header: kept.header, data: kept.record, isKept: true, packing: () => undefined }
        : await this.#partOf(member, isMediaType);
    }
  }

  async #partOf(member: Member, isMediaType: boolean): Promise<ZipPart> {
    const context = this.#context;
    const { size, chunks: content } = memberContent(member, context);
    const plain = { ...headerOf(member.entry, size), ...(isMediaType && { extras: new Map() }) };
    const { head, chunks } = await peekChunks(content, Math.min(size, MAX_HELD_SIZE) + 1);
    const method = isMediaType ? undefined : this.#methodFor(member, size, head);
    const part: ZipPart = {
      header: method
        ? { ...plain, method: method.id, version: method.version, flags: plain.flags | method.flags }
        : plain,
      whole: size <= MAX_HELD_SIZE ? head : undefined,
      pieceSize: MAX_HELD_SIZE,
      packing: () => method?.packing(size),
      data: withCrc(chunks, context, (crc) => {
        part.header = { ...part.header, crc };
      }),
    };
    return part;
  }

  /** Undefined for an entry that is stored. */
  #methodFor({ entry }: Member, size: number, head: Uint8Array): ZipMethod | undefined {
    if (this.#method.id === STORE || size === 0 || entry.type !== "file") return undefined;
    if (!seemsIncompressible(head, this.#context)) return this.#method;
    return size > MAX_HELD_SIZE ? STORING_DEFLATE : undefined;
  }

  /** The local header, the data, and for an entry that streams its descriptor. It completes the part's header. */
  async *#record(part: ZipPart, packed: AsyncIterable<Uint8Array>): Chunks {
    if (!part.whole) return yield* this.#streamed(part, packed);
    let data = await joinChunks(packed);
    if (data.length >= part.whole.length) {
      const { header } = part;
      part.header = { ...header, method: STORE, version: Version.basic, flags: header.flags & Flag.utf8 };
      data = part.whole;
    }
    const { sealed, chunks } = await this.#cipherFor(part, only(data));
    data = await joinChunks(chunks);
    part.header = { ...sealed(), packedSize: data.length };
    yield localHeader(part.header, false);
    yield data;
  }

  async *#streamed(part: ZipPart, packed: AsyncIterable<Uint8Array>): Chunks {
    const { flags, size, version } = part.header;
    const isZip64 = size >= ZIP64_FROM;
    part.header = {
      ...part.header,
      flags: flags | Flag.hasDescriptor,
      version: Math.max(version, isZip64 ? Version.zip64 : 0),
    };
    const { sealed, chunks } = await this.#cipherFor(part, packed);
    yield localHeader({ ...sealed(), crc: 0, size: 0 }, isZip64);
    let packedSize = 0;
    for await (const chunk of chunks) {
      packedSize += chunk.length;
      yield chunk;
    }
    if (!isZip64 && packedSize >= IN_ZIP64) {
      const name = quoted(decodeName(part.header.name));
      throw new LzmaError("UNSUPPORTED", `This method makes ${name} grow to 4 GiB, which its header cannot hold`);
    }
    part.header = { ...sealed(), packedSize };
    yield descriptor(part.header, isZip64);
  }

  /** The data as it is to be stored, and a function that gives the part's header to go with it. */
  async #cipherFor(
    part: ZipPart,
    data: AsyncIterable<Uint8Array>,
  ): Promise<{ sealed(): Header; chunks: AsyncIterable<Uint8Array> }> {
    const context = this.#context;
    if (context.options.password === undefined || part.header.size === 0)
      return { sealed: () => part.header, chunks: data };
    const cipher = await methodEncoder("ZIP AES", { context, entrySizes: [part.header.size] });
    const sealed = (): Header => {
      const { header } = part;
      const extras = new Map(header.extras).set(Extra.aes, aesField(cipher.properties[0] as number, header.method));
      const version = Math.max(header.version, Version.aes);
      return { ...header, method: AES_METHOD, flags: header.flags | Flag.encrypted, crc: 0, version, extras };
    };
    return { sealed, chunks: cipher.encode(data) };
  }
}

export function writeArchive(members: AsyncIterable<Member>, context: WriteContext): Chunks {
  return batched(new ArchiveWriter(context).write(members));
}
