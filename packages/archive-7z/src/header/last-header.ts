import { LzmaError } from "@xzkit/core";
import { readCatalog } from "./catalog.js";
import type { Catalog } from "./files-info.js";
import { Property } from "./property.js";
import { type Site, START_HEADER_SIZE } from "./site.js";
import { unfinished } from "./start-header.js";

/** A packed header is described in far fewer bytes than this. */
const TAIL_SIZE = 512;

/** For an archive whose writer stopped just short of filling in the start header: the header that its data ends with. */
export async function readLastHeader(site: Site): Promise<Catalog> {
  const offset = Math.max(site.start + START_HEADER_SIZE, site.input.size - TAIL_SIZE);
  const tail = await site.input.read(offset, TAIL_SIZE);
  for (let at = tail.length - 2; at >= 0 && tail.at(-1) === Property.end; at--) {
    const second = tail[at] === Property.encodedHeader ? Property.packInfo : Property.mainStreamsInfo;
    if ((tail[at] !== Property.encodedHeader && tail[at] !== Property.header) || tail[at + 1] !== second) continue;
    try {
      const catalog = await readCatalog({ offset: offset + at, size: tail.length - at, crc: undefined }, site);
      site.context.warn({
        code: "TRUNCATED",
        message: "The 7z archive is unfinished, and is read by the header at its end",
      });
      return catalog;
    } catch (error) {
      if (!(error instanceof LzmaError) || error.code === "PASSWORD") throw error;
    }
  }
  throw unfinished();
}
