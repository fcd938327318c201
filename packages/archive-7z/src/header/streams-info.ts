import { enforceEntryLimit } from "@xzkit/core/archive";
import { damagedHeader } from "../errors.js";
import type { Session } from "../session.js";
import { type CoderGraph, readCoderGraph } from "./coder-graph.js";
import { type HeaderReader, safeSize } from "./reader.js";
import { type PackedStream, START_HEADER_SIZE } from "./start-header.js";

/** BCJ2 has the most packed streams of any method. */
const PACKED_STREAMS_PER_ENTRY = 4;
/** How many items of a list are read between looks at the clock. */
export const BATCH = 256;

/** What the format calls a folder, and 7-Zip's users a block: data that is compressed as one. */
export interface Folder {
  readonly index: number;
  readonly packed: readonly PackedStream[];
  readonly size: number;
  /** The CRC of all its data, unless that is one substream's. */
  crc: number | undefined;
  /** Its coders and the sizes of their outputs. They stay in the header, as objects would take far more room. */
  layout(): { graph: CoderGraph; sizes: number[] };
}

/** The part of a folder that is one entry's content. */
export interface Substream {
  readonly folder: Folder;
  readonly offset: number;
  readonly size: number;
  crc: number | undefined;
}

async function readPackInfo(reader: HeaderReader, session: Session): Promise<PackedStream[]> {
  let offset = START_HEADER_SIZE + reader.number();
  const count = reader.count("packed streams");
  enforceEntryLimit(Math.ceil(count / PACKED_STREAMS_PER_ENTRY), session.options);
  reader.expect("size");
  const sizes = reader.at(reader.position);
  for (let index = 0; index < count; index++) reader.number();
  const nextCrc = reader.digests(count);
  reader.expect("end");

  const streams: PackedStream[] = [];
  while (streams.length < count) {
    if (streams.length % BATCH === 0) await session.breathe();
    const size = sizes.number();
    streams.push({ offset, size, crc: nextCrc() });
    offset += size;
  }
  if (offset > session.sourceSize) throw damagedHeader("its packed streams reach past the end of the archive");
  return streams;
}

function readSizes(reader: HeaderReader, count: number): number[] {
  const sizes: number[] = [];
  while (sizes.length < count) sizes.push(reader.number());
  return sizes;
}

async function readFolders(reader: HeaderReader, streams: PackedStream[], session: Session): Promise<Folder[]> {
  reader.expect("folder");
  const count = reader.count("blocks");
  enforceEntryLimit(count, session.options);
  reader.expectInline();
  const outlines: { graphAt: number; coderCount: number; rootIndex: number; packed: PackedStream[] }[] = [];
  for (let used = 0; outlines.length < count; ) {
    if (outlines.length % BATCH === 0) await session.breathe();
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
    if (folders.length % BATCH === 0) await session.breathe();
    const sizesAt = reader.position;
    folders.push({
      index: folders.length,
      packed,
      size: readSizes(reader, coderCount)[rootIndex] as number,
      crc: undefined,
      layout: () => ({ graph: readCoderGraph(reader.at(graphAt)), sizes: readSizes(reader.at(sizesAt), coderCount) }),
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
  return { folder, offset: 0, size, crc };
}

async function readSubstreams(reader: HeaderReader, folders: Folder[], session: Session): Promise<Substream[]> {
  const counts = reader.accept("numUnpackStream") ? readSizes(reader, folders.length) : folders.map(() => 1);
  enforceEntryLimit(safeSize(counts.reduce((total, count) => total + count, 0)), session.options);
  const hasSizes = reader.accept("size");
  const substreams: Substream[] = [];
  for (const folder of folders) {
    const count = counts[folder.index] as number;
    if (count > 1 && !hasSizes) throw damagedHeader("it lacks the sizes of a block's entries");
    for (let left = count, offset = 0; left > 0; left--) {
      if (substreams.length % BATCH === 0) await session.breathe();
      // The last size is what remains.
      const size = left > 1 ? reader.number() : folder.size - offset;
      if (offset + size > folder.size) throw damagedHeader("the entries of a block are larger than the block");
      substreams.push(count === 1 ? wholeOf(folder) : { folder, offset, size, crc: undefined });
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
export async function readStreamsInfo(reader: HeaderReader, session: Session): Promise<Substream[]> {
  const packed = reader.accept("packInfo") ? await readPackInfo(reader, session) : [];
  const folders = reader.accept("unpackInfo") ? await readFolders(reader, packed, session) : [];
  safeSize(folders.reduce((total, { size }) => total + size, 0));
  const hasSubstreams = reader.accept("subStreamsInfo");
  const substreams = hasSubstreams ? await readSubstreams(reader, folders, session) : folders.map(wholeOf);
  reader.expect("end");
  return substreams;
}
