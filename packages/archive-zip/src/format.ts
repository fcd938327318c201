import {
  type ArchiveFormat,
  type ArchiveIndex,
  enforceEntryLimit,
  enforceHeaderLimit,
  quoted,
  type RandomInput,
  type ReadContext,
} from "@xzkit/archive";
import { LzmaError, viewOf } from "@xzkit/core";
import { contentOf, holdsContent, overlap } from "./content.js";
import { type DirectoryPlace, findDirectory, findDirectoryFromStart, refuseSplit, WRAP } from "./end-record.js";
import { entryOf, type ZipEntry } from "./entry.js";
import { type Header, type Headers, readHeader } from "./header.js";
import { CENTRAL_HEADER, DESCRIPTOR, DIGITAL_SIGNATURE, damagedZip, END, isRecord, LOCAL_HEADER } from "./records.js";
import { writeArchive } from "./write/archive.js";
import { nameFault } from "./write/headers.js";
import type { ZipIndex } from "./write/kept-entries.js";

/** How many entries are read between looks at the clock. */
const BATCH = 256;
/** The first bytes of an archive with entries, of one without (also in Zip64), and of one that was or might have been split. */
const STARTS = ["PK\x03\x04", "PK\x05\x06", "PK\x06\x06", "PK\x07\x08", "PK00"];

/** Its own, and those of well-known formats that are ZIP archives. */
const SUFFIXES = [
  ...[".zip", ".zipx", ".jar", ".war", ".whl", ".nupkg", ".vsix", ".xpi", ".cbz"],
  ...[".epub", ".odt", ".ods", ".odp", ".docx", ".xlsx", ".pptx"],
];

const detect = (head: Uint8Array): boolean => STARTS.includes(String.fromCharCode(...head.subarray(0, 4)));

/** Gives each header in turn the least multiple of 2^32 that puts it behind the one before. */
function unwrapping(): (header: Header) => number {
  let end = 0;
  return ({ offset, packedSize }) => {
    const shift = Math.max(Math.ceil((end - offset) / WRAP), 0) * WRAP;
    end = shift + offset + packedSize;
    return shift;
  };
}

async function centralHeaders(input: RandomInput, place: DirectoryPlace, context: ReadContext): Promise<Headers> {
  if (place.isSplit) throw refuseSplit();
  enforceEntryLimit(place.count, context.options);
  enforceHeaderLimit(place.size, context.options);
  const bytes = await input.read(place.offset, place.size);
  const view = viewOf(bytes);
  const readerAt = (at: number, shift: number) => (): Header => {
    const header = readHeader(bytes, view, at);
    return shift === 0 ? header : { ...header, offset: header.offset + shift };
  };
  const unwrap = place.isWrapped ? unwrapping() : undefined;
  const readers: Headers["readers"] = [];
  let at = 0;
  while (isRecord(view, at, CENTRAL_HEADER)) {
    if (readers.length % BATCH === 0) await context.breathe();
    enforceEntryLimit(
      readers.push(readerAt(at, unwrap?.(readHeader(bytes, view, at)) ?? place.shift)),
      context.options,
    );
    at +=
      CENTRAL_HEADER.size +
      view.getUint16(at + 28, true) +
      view.getUint16(at + 30, true) +
      view.getUint16(at + 32, true);
  }
  if (readers.length < place.count)
    throw damagedZip(`its directory has ${readers.length} of its ${place.count} entries`);
  if (isRecord(view, at, DIGITAL_SIGNATURE)) at += DIGITAL_SIGNATURE.size + view.getUint16(at + 4, true);
  if (at < place.size && !place.isSizeGuessed)
    throw damagedZip(`its directory ends after ${at} of its ${place.size} bytes`);
  return { readers, end: place.offset, shift: place.shift, comment: place.comment };
}

/** Entries that share their data are how a small archive claims terabytes. */
async function indexOf(input: RandomInput, headers: Headers, context: ReadContext): Promise<ZipIndex> {
  const { readers, end } = headers;
  const entries: ZipEntry[] = [];
  const offsets: number[] = [];
  for (const read of readers) {
    if (entries.length % BATCH === 0) await context.breathe();
    const header = read();
    offsets.push(header.offset);
    entries.push(entryOf(header, entries.length, context));
  }
  const contents: ArchiveIndex["contents"][number][] = entries.map(() => undefined);
  let limit = end;
  for (const entry of entries.toSorted((a, b) => (offsets[b.index] as number) - (offsets[a.index] as number))) {
    const { index, size, packedSize } = entry;
    const offset = offsets[index] as number;
    const read = readers[index] as () => Header;
    if (size === 0 && entry.type !== "directory" && (entry.crc || holdsContent(read())))
      throw damagedZip(`${quoted(entry.name)} has a size of 0, but the CRC or the data of some content`);
    if (size === 0) continue;
    if (offset < 0 || offset + LOCAL_HEADER.size + packedSize > limit) throw overlap();
    contents[index] = contentOf(input, entry, read, limit);
    limit = offset;
  }
  return { entries, contents, headers };
}

/** A program before an archive is usual. Anything else around it may be what the user is after. */
async function warnOfSurroundings(input: RandomInput, place: DirectoryPlace, context: ReadContext): Promise<void> {
  if (place.hasDataBehind) {
    context.warn({ code: "TRAILING_DATA", message: "The ZIP archive lies amid other data, which is not read" });
  } else if (detect(await input.read(0, LOCAL_HEADER.size)) && place.shift >= END.size) {
    context.warn({ code: "TRAILING_DATA", message: "Several ZIP archives are joined, and only the last is read" });
  }
}

async function readIndex(input: RandomInput, context: ReadContext): Promise<ArchiveIndex<ZipEntry>> {
  const place = await findDirectory(input);
  if (place && place.shift > 0) await warnOfSurroundings(input, place, context);
  if (place) return indexOf(input, await centralHeaders(input, place, context), context);
  const found = await findDirectoryFromStart(input, context);
  // The first part of a split archive starts with the signature of a descriptor.
  if (!found && isRecord(viewOf(await input.read(0, DESCRIPTOR.size)), 0, DESCRIPTOR)) throw refuseSplit();
  if (!found) throw new LzmaError("TRUNCATED", "The ZIP archive has no directory at its end, so it is cut short");
  try {
    const index = await indexOf(input, await centralHeaders(input, found, context), context);
    context.warn({ code: "TRUNCATED", message: "The ZIP archive has lost its last record, but none of its entries" });
    return index;
  } catch (cause) {
    if (!(cause instanceof LzmaError) || cause.code !== "CORRUPT") throw cause;
    throw new LzmaError("TRUNCATED", "The ZIP archive is cut short within its directory", { cause });
  }
}

/** Where the first entry of the directory is. */
async function search(input: RandomInput): Promise<number | undefined> {
  const place = await findDirectory(input);
  if (!place || place.size === 0 || place.isSplit) return place?.offset;
  return Math.min(
    place.shift + viewOf(await input.read(place.offset, CENTRAL_HEADER.size)).getUint32(42, true),
    place.offset,
  );
}

/** The ZIP format, as a plug-in. */
export const zipFormat: ArchiveFormat<ZipEntry> = {
  name: "zip",
  suffixes: SUFFIXES,
  detect,
  search,
  readIndex,
  write: writeArchive,
  writeOptions: ["password", "method"],
  entryTypes: ["file", "directory", "symlink"],
  nameFault,
  canUpdate: true,
};
