import type { ArchiveFormat, ArchiveIndex } from "@xzkit/archive";
import { startsWith } from "@xzkit/core";
import type { SevenZipEntry } from "./entry.js";
import { readCatalog } from "./header/catalog.js";
import { readLastHeader } from "./header/last-header.js";
import { findStartHeader, PLAIN_FAULTS, readStartHeader, SIGNATURE } from "./header/start-header.js";
import { asOnDisk, reparseTarget } from "./on-disk.js";

/** What `readIndex` gives, with what an update needs beside it. */
export interface SevenZipIndex extends ArchiveIndex<SevenZipEntry> {
  /** By the place of each entry, its name as the header has it. */
  readonly storedNames: readonly string[];
}

export const isNamed = ({ isAnti }: SevenZipEntry): boolean => !isAnti;

/** The half of the format that reads. */
export const sevenZipReader: ArchiveFormat<SevenZipEntry> = {
  name: "7z",
  suffixes: [".7z"],
  detect: (head) => startsWith(head, SIGNATURE) === true,
  search: findStartHeader,
  async readIndex(input, context, start): Promise<SevenZipIndex> {
    const site = { input, start, context };
    const place = await readStartHeader(site, PLAIN_FAULTS);
    const { entries, contents } = await (place ? readCatalog(place, site) : readLastHeader(site));
    return {
      entries: entries.map((entry) => asOnDisk(entry, context.name)),
      storedNames: entries.map(({ name }) => name),
      contents,
      isNamed,
      linkTarget: reparseTarget,
    };
  },
};
