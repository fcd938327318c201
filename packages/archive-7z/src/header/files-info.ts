import { type EntryType, enforceEntryLimit, type ReadContext, timeOfTicks } from "@xzkit/archive";
import type { SevenZipEntry } from "../entry.js";
import { damagedHeader } from "../errors.js";
import { Property, type PropertyName } from "./property.js";
import { type Column, HeaderReader } from "./reader.js";
import { BATCH } from "./site.js";
import type { Substream } from "./streams-info.js";

const HAS_UNIX_MODE = 0x8000;
const PERMISSIONS = 0o7777;
/** By the top four bits of `st_mode`: a pipe, the two kinds of device, a symbolic link and a socket. */
const UNIX_TYPES: Record<number, EntryType> = { 1: "other", 2: "other", 6: "other", 10: "symlink", 12: "other" };
/** Well under the number of arguments that a call may have. */
const MAX_RUN = 4096;

/** What an archive holds. */
export interface Catalog {
  readonly entries: SevenZipEntry[];
  /** By the index of the entry, where its content is. */
  readonly contents: (Substream | undefined)[];
}

export function emptyCatalog(): Catalog {
  return { entries: [], contents: [] };
}

type Properties = Partial<Record<PropertyName, HeaderReader>>;

/** Finds each known property. The others, such as padding, are passed over. */
async function readProperties(reader: HeaderReader, context: ReadContext): Promise<Properties> {
  const names = new Map<number, PropertyName>(Object.entries(Property).map(([name, id]) => [id, name as PropertyName]));
  const properties: Properties = {};
  for (let count = 1; !reader.accept("end"); count++) {
    if (count % BATCH === 0) await context.breathe();
    const name = names.get(reader.id());
    const bytes = reader.bytes(reader.number());
    if (name && properties[name]) throw damagedHeader(`it has the property ${name} twice`);
    if (name) properties[name] = new HeaderReader(bytes);
  }
  return properties;
}

function valueColumn<Value>(
  reader: HeaderReader | undefined,
  count: number,
  read: (reader: HeaderReader) => Value,
): Column<Value | undefined> {
  if (!reader) return () => undefined;
  const { next } = reader.presence(count);
  reader.expectInline();
  return () => (next() ? read(reader) : undefined);
}

const readTime = (reader: HeaderReader): ReturnType<typeof timeOfTicks> => timeOfTicks(reader.uint64());

/** Takes UTF-16 unit by unit, since a `TextDecoder` would alter the lone surrogates that Windows allows. */
function readName(reader: HeaderReader): string {
  let name = "";
  const run: number[] = [];
  for (let unit = reader.uint16(); unit !== 0; unit = reader.uint16()) {
    if (run.push(unit) === MAX_RUN) name += String.fromCharCode(...run.splice(0));
  }
  return name + String.fromCharCode(...run);
}

/** The `st_mode`, or 0. For data from its standard input 7-Zip stores the mode of the pipe, which is not the data's. */
function unixModeOf(attributes: number | undefined, isData: boolean): number {
  const mode = attributes && attributes & HAS_UNIX_MODE ? attributes >>> 16 : 0;
  return isData && UNIX_TYPES[mode >> 12] === "other" ? 0 : mode;
}

/** Reads a FilesInfo record, and gives each entry that has content the next of the substreams. */
export async function readFilesInfo(
  reader: HeaderReader,
  substreams: Substream[],
  context: ReadContext,
): Promise<Catalog> {
  const count = reader.number();
  enforceEntryLimit(count, context.options);
  const properties = await readProperties(reader, context);
  const flags = (name: PropertyName, length: number): { next: Column<boolean>; ones: number } =>
    properties[name]?.bits(length) ?? { next: () => false, ones: 0 };

  const { next: nextIsEmpty, ones: emptyCount } = flags("emptyStream", count);
  if (count - emptyCount !== substreams.length) {
    throw damagedHeader(`it has ${count - emptyCount} entries with content, and content for ${substreams.length}`);
  }
  const nextIsEmptyFile = flags("emptyFile", emptyCount).next;
  const nextIsAnti = flags("anti", emptyCount).next;
  const nextMtime = valueColumn(properties.mtime, count, readTime);
  const nextAtime = valueColumn(properties.atime, count, readTime);
  const nextCtime = valueColumn(properties.ctime, count, readTime);
  const nextAttributes = valueColumn(properties.attributes, count, (values) => values.uint32());
  const names = properties.name;
  names?.expectInline();

  const catalog = emptyCatalog();
  for (let index = 0, used = 0; index < count; index++) {
    if (index % BATCH === 0) await context.breathe();
    const content = nextIsEmpty() ? undefined : substreams[used++];
    const isDirectory = !content && !nextIsEmptyFile();
    const isAnti = !content && nextIsAnti();
    const attributes = nextAttributes();
    const name = names ? readName(names) : "";
    const unixMode = unixModeOf(attributes, content !== undefined || name === "");
    const type = isDirectory ? "directory" : (UNIX_TYPES[unixMode >> 12] ?? "file");
    const times = nextMtime();
    const entry: SevenZipEntry = {
      index,
      name,
      type: isAnti ? "other" : type,
      size: content?.size ?? 0,
      mode: unixMode === 0 ? undefined : unixMode & PERMISSIONS,
      mtime: times?.mtime,
      atime: nextAtime()?.mtime,
      ctime: nextCtime()?.mtime,
      attributes,
      crc: content?.crc,
      block: content?.block.index,
      isAnti,
    };
    catalog.entries.push(Object.assign(entry, times));
    catalog.contents.push(content);
  }
  if (names && names.left > 0) throw damagedHeader("it has more names than entries");
  return catalog;
}
