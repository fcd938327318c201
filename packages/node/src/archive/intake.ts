import {
  type ArchiveEntry,
  type EntryContent,
  enforceEntryLimit,
  enforceOutputLimit,
  OUTPUT_LIMITS,
  quoted,
} from "@xzkit/core/archive";
import { nameFault, relativePath } from "./names.js";
import type { ExtractOptions } from "./options.js";
import type { Plan, Planned } from "./plan.js";
import { unsafe } from "./refusals.js";
import type { Staging } from "./staging.js";
import { readTarget } from "./symlinks.js";

/** Folders that names only imply are no entries, but a few deep names must not make millions of them. */
const FOLDER_ALLOWANCE = 1_000_000;

/** Checks each entry, and takes it into the plan and the staging folder. */
export class Intake<Entry extends ArchiveEntry> {
  readonly taken: Entry[] = [];
  readonly #plan: Plan;
  readonly #staging: Staging;
  readonly #options: ExtractOptions<Entry>;
  #entryCount = 0;
  #outputSize = 0;

  constructor(plan: Plan, staging: Staging, options: ExtractOptions<Entry>) {
    this.#plan = plan;
    this.#staging = staging;
    this.#options = options;
  }

  async take(entry: Entry, content: EntryContent): Promise<void> {
    enforceEntryLimit(++this.#entryCount, this.#options);
    const path = this.#pathFor(entry);
    if (path === undefined) return;
    if (entry.type === "directory") {
      // An entry such as "./" stands for the destination, whose attributes are not the archive's to set.
      if (path !== "") this.#plan.addFolder(path, entry);
    } else {
      this.#plan.reserve(path, entry.name);
      this.#plan.items.set(path, await this.#itemFor(entry, content));
    }
    const maxEntries = Math.max(FOLDER_ALLOWANCE, this.#options.maxEntries ?? 0);
    enforceEntryLimit(this.#plan.folderCount, { maxEntries });
    this.taken.push(entry);
  }

  /** Where the entry goes, unless it is left out. */
  #pathFor(entry: Entry): string | undefined {
    const { filter, strip = 0, onSkip } = this.#options;
    if (filter && !filter(entry)) return undefined;
    const fault = nameFault(entry.name);
    if (fault) throw unsafe(entry.name, fault);
    const path = relativePath(entry.name, strip);
    if (path === "" && strip > 0) return undefined;
    if (path === "" && entry.type !== "directory") throw unsafe(entry.name, "has no name of its own");
    if (entry.type !== "other") return path;
    onSkip?.(entry);
    return undefined;
  }

  async #itemFor(entry: Entry, content: EntryContent): Promise<Planned> {
    if (entry.type === "link") return this.#linkedItem(entry);
    if (entry.type === "symlink") return { type: "symlink", entry, target: await readTarget(entry, content) };
    this.#outputSize += entry.size;
    enforceOutputLimit(this.#outputSize, this.#options.maxOutputSize ?? OUTPUT_LIMITS.disk);
    return { type: "file", entry, stagedPath: await this.#staging.write(entry, content) };
  }

  /** A hard link is looked up in the plan, never on disk, so it cannot reach a file that the archive did not bring. */
  #linkedItem({ name, linkname = "" }: Entry): Planned {
    const { filter, strip = 0 } = this.#options;
    const fault = nameFault(linkname);
    if (fault) throw unsafe(name, `is a hard link to ${quoted(linkname)}, which ${fault}`);
    const item = this.#plan.items.get(relativePath(linkname, strip));
    if (item && item.type !== "folder") return item;
    const hint = !item && (filter || strip > 0) ? "; select that entry too, or leave out the link" : "";
    throw unsafe(
      name,
      `is a hard link to ${quoted(linkname)}, which is not among the files extracted before it${hint}`,
    );
  }
}
