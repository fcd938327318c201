import type { ArchiveFormat, ArchiveIndex } from "@xzkit/archive";
import { NO_BYTES, startsWith } from "@xzkit/core";
import type { SevenZipEntry } from "./entry.js";
import { readCatalog } from "./header/catalog.js";
import { readLastHeader } from "./header/last-header.js";
import { findStartHeader, PLAIN_FAULTS, readStartHeader, SIGNATURE } from "./header/start-header.js";
import { asOnDisk, reparseTarget } from "./on-disk.js";

/** What `readIndex` gives, with what an update needs beside it. */
export interface SevenZipIndex extends ArchiveIndex<SevenZipEntry> {
  /** By the place of each entry, its name as the header has it. */
  readonly storedNames: readonly string[];
  /** Whether anything but null bytes follows the header. */
  readonly hasDataBehind: boolean;
}

/** Padding may be long, and what is joined to an archive starts soon. */
const LOOK_BEHIND_SIZE = 1 << 20;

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
    const behind = place ? await input.read(place.offset + place.size, LOOK_BEHIND_SIZE) : NO_BYTES;
    const dataAt = behind.findIndex((byte) => byte !== 0);
    // Other data there is harmless, such as a signed program's certificate.
    if (dataAt >= 0 && startsWith(behind.subarray(dataAt), SIGNATURE))
      context.warn({ code: "TRAILING_DATA", message: "Several 7z archives are joined, and only the first is read" });
    return {
      hasDataBehind: dataAt >= 0,
      entries: entries.map((entry) => asOnDisk(entry, context.name)),
      storedNames: entries.map(({ name }) => name),
      contents,
      isNamed,
      linkTarget: reparseTarget,
    };
  },
};
