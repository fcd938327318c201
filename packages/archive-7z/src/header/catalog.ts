import { type Coding, enforceHeaderLimit, type PackedData, readContent } from "@xzkit/archive";
import { damagedHeader } from "../errors.js";
import { type Catalog, emptyCatalog, readFilesInfo } from "./files-info.js";
import { externalData, HeaderReader } from "./reader.js";
import { BATCH, type Site } from "./site.js";
import { type HeaderPlace, verifyCrc } from "./start-header.js";
import { readStreamsInfo } from "./streams-info.js";

function largestOutput(node: Coding | PackedData): number {
  return "method" in node ? Math.max(node.size, ...node.inputs.map(largestOutput)) : 0;
}

async function unpackHeader(reader: HeaderReader, site: Site): Promise<HeaderReader> {
  const [content, surplus] = await readStreamsInfo(reader, site);
  if (!content || surplus) throw damagedHeader("a packed header must be one stream");
  enforceHeaderLimit(largestOutput(content.block.coding()), site.context.options);
  return new HeaderReader(await readContent(content, "the 7z header", site.context));
}

async function readHeader(reader: HeaderReader, site: Site): Promise<Catalog> {
  if (reader.accept("encodedHeader")) throw damagedHeader("a packed header holds another");
  reader.expect("header");
  if (reader.accept("archiveProperties")) {
    for (let count = 1; reader.id() !== 0; count++) {
      if (count % BATCH === 0) await site.context.breathe();
      reader.bytes(reader.number());
    }
  }
  if (reader.accept("additionalStreamsInfo")) throw externalData();
  const substreams = reader.accept("mainStreamsInfo") ? await readStreamsInfo(reader, site) : [];
  const catalog = reader.accept("filesInfo") ? await readFilesInfo(reader, substreams, site.context) : emptyCatalog();
  if (substreams.length > catalog.entries.length) throw damagedHeader("it has content but no entries");
  reader.expect("end");
  return catalog;
}

/** Reads all that an archive says of itself, from the header at this place. */
export async function readCatalog({ offset, size, crc }: HeaderPlace, site: Site): Promise<Catalog> {
  if (size === 0) return emptyCatalog();
  const bytes = await site.input.read(offset, size);
  if (crc !== undefined) verifyCrc(bytes, crc, "The 7z header", site.context);
  const reader = new HeaderReader(bytes);
  return readHeader(reader.accept("encodedHeader") ? await unpackHeader(reader, site) : reader, site);
}
