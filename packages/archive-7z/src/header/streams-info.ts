import {
  type Block,
  type Coding,
  type Content,
  enforceEntryLimit,
  type PackedData,
  type RandomInput,
  type ReadContext,
} from "@xzkit/archive";
import { damagedHeader } from "../errors.js";
import { type CoderNode, readCoderGraph } from "./coder-graph.js";
import { methodCallOf } from "./method-calls.js";
import { type HeaderReader, safeSize } from "./reader.js";
import { BATCH, type Site, START_HEADER_SIZE } from "./site.js";

/** BCJ2 has the most packed streams of any method. */
const PACKED_STREAMS_PER_ENTRY = 4;

/** What the format calls a folder, and 7-Zip's users a block. */
export interface Folder extends Block {
  readonly index: number;
  /** The CRC of all its data, unless that is one substream's. */
  crc: number | undefined;
}

/** The part of a folder that is one entry's content. */
export interface Substream extends Content {
  readonly block: Folder;
  crc: number | undefined;
}

/** A range of the archive. */
interface PackedStream {
  readonly offset: number;
  readonly size: number;
  readonly crc: number | undefined;
}

async function readPackInfo(reader: HeaderReader, { input, start, context }: Site): Promise<PackedStream[]> {
  let offset = start + START_HEADER_SIZE + reader.number();
  const count = reader.count("packed streams");
  enforceEntryLimit(Math.ceil(count / PACKED_STREAMS_PER_ENTRY), context.options);
  reader.expect("size");
  const sizes = reader.at(reader.position);
  for (let index = 0; index < count; index++) reader.number();
  const nextCrc = reader.digests(count);
  reader.expect("end");

  const streams: PackedStream[] = [];
  while (streams.length < count) {
    if (streams.length % BATCH === 0) await context.breathe();
    const size = sizes.number();
    streams.push({ offset, size, crc: nextCrc() });
    offset += size;
  }
  if (offset > input.size) throw damagedHeader("its packed streams reach past the end of the archive");
  return streams;
}

function readSizes(reader: HeaderReader, count: number): number[] {
  const sizes: number[] = [];
  while (sizes.length < count) sizes.push(reader.number());
  return sizes;
}

function codingOf(coder: CoderNode, sizes: number[], packed: PackedStream[], input: RandomInput): Coding {
  const inputOf = (feed: CoderNode | number): Coding | PackedData => {
    if (typeof feed !== "number") return codingOf(feed, sizes, packed, input);
    const { offset, size, crc } = packed[feed] as PackedStream;
    return { size, crc, chunks: () => input.chunks(offset, size) };
  };
  return {
    ...methodCallOf(coder.method, coder.properties),
    size: sizes[coder.index] as number,
    inputs: coder.inputs.map(inputOf),
  };
}

async function readFolders(reader: HeaderReader, streams: PackedStream[], { input, context }: Site): Promise<Folder[]> {
  reader.expect("folder");
  const count = reader.count("blocks");
  enforceEntryLimit(count, context.options);
  reader.expectInline();
  const outlines: { graphAt: number; coderCount: number; rootIndex: number; packed: PackedStream[] }[] = [];
  for (let used = 0; outlines.length < count; ) {
    if (outlines.length % BATCH === 0) await context.breathe();
    const graphAt = reader.position;
    const { root, coders, packedCount } = readCoderGraph(reader);
    const packed = streams.slice(used, used + packedCount);
    if (packed.length < packedCount) throw damagedHeader("its blocks need more packed streams than it has");
    outlines.push({ graphAt, coderCount: coders.length, rootIndex: root.index, packed });
    used += packedCount;
  }

  reader.expect("codersUnpackSize");
  const folders: Folder[] = [];
  for (const { graphAt, coderCount, rootIndex, packed } of outlines) {
    if (folders.length % BATCH === 0) await context.breathe();
    const sizesAt = reader.position;
    folders.push({
      index: folders.length,
      size: readSizes(reader, coderCount)[rootIndex] as number,
      crc: undefined,
      // Read again when needed, as objects for the coders of all folders would take far more room than the header.
      coding: () =>
        codingOf(readCoderGraph(reader.at(graphAt)).root, readSizes(reader.at(sizesAt), coderCount), packed, input),
    });
  }
  const nextCrc = reader.digests(count);
  for (const folder of folders) folder.crc = nextCrc();
  reader.expect("end");
  return folders;
}

/** The substream of a folder that has no other. It takes over the folder's CRC. */
function wholeOf(folder: Folder): Substream {
  const { size, crc } = folder;
  folder.crc = undefined;
  return { block: folder, offset: 0, size, crc };
}

async function readSubstreams(reader: HeaderReader, folders: Folder[], context: ReadContext): Promise<Substream[]> {
  const counts = reader.accept("numUnpackStream") ? readSizes(reader, folders.length) : folders.map(() => 1);
  enforceEntryLimit(safeSize(counts.reduce((total, count) => total + count, 0)), context.options);
  const hasSizes = reader.accept("size");
  const substreams: Substream[] = [];
  for (const folder of folders) {
    const count = counts[folder.index] as number;
    if (count > 1 && !hasSizes) throw damagedHeader("it lacks the sizes of a block's entries");
    for (let left = count, offset = 0; left > 0; left--) {
      if (substreams.length % BATCH === 0) await context.breathe();
      // The last size is what remains.
      const size = left > 1 ? reader.number() : folder.size - offset;
      if (offset + size > folder.size) throw damagedHeader("the entries of a block are larger than the block");
      substreams.push(count === 1 ? wholeOf(folder) : { block: folder, offset, size, crc: undefined });
      offset += size;
    }
  }
  const unchecked = substreams.filter(({ crc }) => crc === undefined);
  const nextCrc = reader.digests(unchecked.length);
  for (const substream of unchecked) substream.crc = nextCrc();
  reader.expect("end");
  return substreams;
}

/** Reads a StreamsInfo record: where each content is, in the order of the entries that have any. */
export async function readStreamsInfo(reader: HeaderReader, site: Site): Promise<Substream[]> {
  const packed = reader.accept("packInfo") ? await readPackInfo(reader, site) : [];
  const folders = reader.accept("unpackInfo") ? await readFolders(reader, packed, site) : [];
  safeSize(folders.reduce((total, { size }) => total + size, 0));
  const hasSubstreams = reader.accept("subStreamsInfo");
  const substreams = hasSubstreams ? await readSubstreams(reader, folders, site.context) : folders.map(wholeOf);
  reader.expect("end");
  return substreams;
}
