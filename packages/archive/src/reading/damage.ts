import { LzmaError } from "@xzkit/core";
import type { ArchiveEntry } from "@xzkit/core/archive";

/** Something that an extraction with `keepGoing` went past. */
export interface ArchiveDamage {
  /** A `"lost"` entry is not extracted. An `"unverified"` one is, out of compressed data that failed, so it may be wrong. */
  readonly state: "lost" | "unverified";
  /** Absent for damage outside the known entries, which may have taken others with it. */
  readonly entry?: ArchiveEntry;
  /** The damage, in words. */
  readonly reason: string;
}

/** How an extraction with `keepGoing` ends if it met damage. Its `code` is `"CORRUPT"`, and the files are in place. */
export class DamagedArchiveError extends LzmaError {
  /** The entries that were extracted, the unverified ones among them. */
  declare readonly entries: readonly ArchiveEntry[];
  /** All that is lost or unverified. */
  declare readonly damage: readonly ArchiveDamage[];

  constructor(entries: readonly ArchiveEntry[], damage: readonly ArchiveDamage[]) {
    const count = (wanted: string): number => damage.filter(({ state, entry }) => entry && state === wanted).length;
    const more = damage.some(({ entry }) => !entry) ? ", and others may be missing" : "";
    const tally = `${entries.length} extracted (${count("unverified")} unverified), ${count("lost")} lost${more}`;
    super("CORRUPT", `Not all of the archive can be read. Entries: ${tally}`);
    // Not enumerable, so that a log of the error stays short.
    Object.defineProperties(this, { entries: { value: entries }, damage: { value: damage } });
  }
}

/** Whether an error concerns only the data at hand, unlike a limit, an abort or a failure of the system. */
export function isUnreadable(error: unknown): error is LzmaError {
  return error instanceof LzmaError && !["OUTPUT_LIMIT", "OPTIONS", "USAGE"].includes(error.code);
}
