import { enforceHeaderLimit } from "@xzkit/core/archive";
import { collect } from "../decoding/collect.js";
import { ContentReader } from "../decoding/content-reader.js";
import { packedChunks } from "../decoding/stream.js";
import { damagedHeader, whileReading } from "../errors.js";
import type { Session } from "../session.js";
import { type Catalog, emptyCatalog, readFilesInfo } from "./files-info.js";
import { externalData, HeaderReader } from "./reader.js";
import { readStartHeader } from "./start-header.js";
import { BATCH, readStreamsInfo } from "./streams-info.js";

async function unpackHeader(reader: HeaderReader, session: Session): Promise<HeaderReader> {
  const [content, surplus] = await readStreamsInfo(reader, session);
  if (!content || surplus) throw damagedHeader("a packed header must be one stream");
  enforceHeaderLimit(Math.max(...content.folder.layout().sizes), session.options);
  try {
    return new HeaderReader(await collect(new ContentReader(session).chunks(content), content.size));
  } catch (error) {
    throw whileReading("the 7z header", error);
  }
}

async function readHeader(reader: HeaderReader, session: Session): Promise<Catalog> {
  if (reader.accept("encodedHeader")) throw damagedHeader("a packed header holds another");
  reader.expect("header");
  if (reader.accept("archiveProperties")) {
    for (let count = 1; reader.number() !== 0; count++) {
      if (count % BATCH === 0) await session.breathe();
      reader.bytes(reader.number());
    }
  }
  if (reader.accept("additionalStreamsInfo")) throw externalData();
  const substreams = reader.accept("mainStreamsInfo") ? await readStreamsInfo(reader, session) : [];
  const catalog = reader.accept("filesInfo") ? await readFilesInfo(reader, substreams, session) : emptyCatalog();
  if (substreams.length > catalog.entries.length) throw damagedHeader("it has content but no entries");
  reader.expect("end");
  return catalog;
}

/** Reads all that an archive says of itself. `name` is the file's, if that is known. */
export async function readCatalog(session: Session, name: string | undefined): Promise<Catalog> {
  const place = await readStartHeader(session, name);
  if (place.size === 0) return emptyCatalog();
  const reader = new HeaderReader(await collect(packedChunks(place, "The 7z header", session), place.size));
  return readHeader(reader.accept("encodedHeader") ? await unpackHeader(reader, session) : reader, session);
}
