import type { ArchiveEntry } from "@xzkit/core/archive";
import type { Reporter } from "../reporter.js";
import { Verbosity } from "../settings.js";
import { nameLine } from "./entry-line.js";
import type { Selection } from "./selection.js";
import type { Settings } from "./settings.js";

const WILDCARD = /[*?[]/;
const NO_PATTERNS = "names are taken as they are, not as patterns";

/** Names the entries for -v. On standard error, since standard output may hold the archive. */
export function reportEntries(entries: readonly ArchiveEntry[], { verbosity }: Settings, reporter: Reporter): void {
  if (verbosity >= Verbosity.verbose) for (const entry of entries) reporter.print(nameLine(entry));
}

/** An exclusion may well find nothing. But tar takes patterns, and one passed over in silence would give files away. */
export function reportUnmatched({ missing, unusedExclusions }: Selection, reporter: Reporter): void {
  for (const name of missing) {
    reporter.error(`${name || "."}: Not found in the archive${WILDCARD.test(name) ? `; ${NO_PATTERNS}` : ""}`);
  }
  for (const name of unusedExclusions) {
    if (WILDCARD.test(name)) reporter.warn(`--exclude=${name} left nothing out; ${NO_PATTERNS}`);
  }
}
