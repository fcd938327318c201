import type { ArchiveEntry, ArchiveLimits } from "@xzkit/core/archive";
import type { ArchiveIndex } from "../../contract/format.js";
import type { ReadOptions } from "../../contract/options.js";

/** Where and how entries are put on disk. */
export interface ExtractOptions<Entry = ArchiveEntry> extends ArchiveLimits {
  /** The folder to extract into: the current one by default. It is made if it is missing. */
  cwd?: string | URL;
  /** How many leading parts to drop from each name, as with `--strip-components`. Entries with no more are skipped. */
  strip?: number;
  /** Chooses the entries to extract. It sees their names as the archive has them. */
  filter?: (entry: Entry) => boolean;
  /** Whether existing files and symbolic links are replaced: `false` by default. Folders never are. */
  overwrite?: boolean;
  /** Whether entries get the archive's user and group numbers, which takes privileges: `false` by default. */
  preserveOwner?: boolean;
  /** The permission bits to clear, in place of the process's umask. `0` keeps all nine. */
  modeMask?: number;
  /** Whether entries get the archive's modification times: `true` by default. */
  keepTimes?: boolean;
  /** What becomes of a symbolic link that may point outside `cwd`: `"error"` by default, `"skip"`, or `"keep"` to make it. */
  outsideLinks?: "error" | "keep" | "skip";
  /** With `"skip"`, no symbolic link is made. */
  symlinks?: "make" | "skip";
  /** Whether a name that starts at a root is an `"error"`, or with `"strip"` goes below `cwd`. */
  absoluteNames?: "error" | "strip";
  /** Called, and awaited, for each entry once it has been read. It is in place only when all the work has succeeded. */
  onEntry?: (entry: Entry) => void;
  /** Called for each device, pipe or socket, none of which is ever made, and for each link that is skipped. */
  onSkip?: (entry: Entry) => void;
  /** Stops the work, which then fails with the signal's reason and leaves nothing behind. */
  signal?: AbortSignal;
}

/** What the extractor is told beside the user's options. */
export interface ExtractSettings<Entry = ArchiveEntry>
  extends ExtractOptions<Entry>,
    Pick<ReadOptions, "onWarning" | "registry" | "threads"> {
  /** With it, an entry that cannot be read is left out, and the work goes on. */
  onUnreadable?: (entry: ArchiveEntry, reason: string) => void;
  /** The size of the archive, if that is known. */
  inputSize?: number | undefined;
  linkTarget?: ArchiveIndex["linkTarget"];
}
