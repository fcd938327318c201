import { type ArchiveFormat, quoted } from "@xzkit/archive";
import { describeForeignFormat, formatSize, LzmaError } from "@xzkit/core";
import type { SevenZipEntry } from "../entry.js";
import { isNamed, sevenZipReader } from "../format.js";
import { readCatalog } from "../header/catalog.js";
import { readStartHeader, unfinished } from "../header/start-header.js";
import type { withName } from "../on-disk.js";

const VOLUME_NAME = /\.\d{3,}$/;
const JOIN_ADVICE = "This call reads no split archives: join the volumes into one file, or use xzkit/archive";

function split(finding: string): LzmaError {
  return new LzmaError("UNSUPPORTED", `${finding}. ${JOIN_ADVICE}`);
}

/** Volumes are plain slices of an archive, so only its name tells a later one from other data. */
function notAnArchive(head: Uint8Array, name: string | undefined): LzmaError {
  const likeness = describeForeignFormat(head);
  if (!likeness && name && VOLUME_NAME.test(name) && !/\.0*1$/.test(name)) {
    return split(`${quoted(name)} is a later volume of a split archive`);
  }
  const doubt = name ? "" : ", or is a later volume of a split one";
  return new LzmaError("FORMAT", `The data is not a 7z archive${likeness || doubt}`, { offset: 0 });
}

/** A first volume is an archive cut short. Without a name to go by, a size in whole KiB is the sign of one. */
function cutShort(size: number, needed: number, name: string | undefined): LzmaError {
  const extent = `it has ${size} of ${needed} bytes`;
  if (name && VOLUME_NAME.test(name)) return split(`${quoted(name)} is the first volume of a split archive: ${extent}`);
  if (!name && size % 1024 === 0) {
    return split(
      `The data ends at exactly ${formatSize(size)}, so it is the first volume of a split archive, or else is cut short: ${extent}`,
    );
  }
  const doubt = name ? "" : ", or is the first volume of a split archive";
  return new LzmaError("TRUNCATED", `The 7z archive is cut short${doubt}: ${extent}`, { offset: size });
}

/** The format as this package's own calls read it: a whole archive and nothing else. `adapt` makes the last changes. */
export function strictFormat(adapt: typeof withName = (entry) => entry): ArchiveFormat<SevenZipEntry> {
  return {
    ...sevenZipReader,
    async readIndex(input, context) {
      const site = { input, start: 0, context };
      const place = await readStartHeader(site, { notAnArchive, cutShort });
      if (!place) throw unfinished();
      const { entries, contents } = await readCatalog(place, site);
      return { entries: entries.map((entry) => adapt(entry, context.name)), contents, isNamed };
    },
  };
}
