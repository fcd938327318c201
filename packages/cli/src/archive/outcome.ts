import type { ArchiveEntry } from "@xzkit/core/archive";
import type { Reporter } from "../reporter.js";
import { Verbosity } from "../settings.js";
import { nameLine } from "./entry-line.js";
import type { Selection } from "./selection.js";
import type { Settings } from "./settings.js";

/** Names the entries for -v. On standard error, since standard output may hold the archive. */
export function reportEntries(entries: readonly ArchiveEntry[], { verbosity }: Settings, reporter: Reporter): void {
  if (verbosity >= Verbosity.verbose) for (const entry of entries) reporter.print(nameLine(entry));
}

export function reportUnmatched({ missing }: Selection, reporter: Reporter): void {
  for (const name of missing) reporter.error(`${name || "."}: Not found in the archive`);
}
