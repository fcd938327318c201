import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, enforceEntryLimit, enforceOutputLimit, OUTPUT_LIMITS, quoted } from "@xzkit/core/archive";
import { announce, isChosen } from "../../contract/callbacks.js";
import type { StoredEntry } from "../../contract/format.js";
import { isUnreadable } from "../../reading/damage.js";
import { textCounter } from "../../reading/pass.js";
import type { Pause } from "../pacing.js";
import { nameFault, relativeNameFault, relativePath, withoutRoot } from "./names.js";
import type { ExtractSettings } from "./options.js";
import type { Plan, Planned, PlannedFolder } from "./plan.js";
import { LEAVE_OUT, type Remedy, STRIP_ROOTS, unsafe } from "./refusals.js";
import type { Staging } from "./staging.js";
import { isToBeMade, readTarget } from "./symlinks.js";

/** Folders that names only imply are no entries, but a few deep names must not make millions of them. */
const FOLDER_ALLOWANCE = 1_000_000;

/** Checks each entry, and takes it into the plan and the staging folder. */
export class Intake<Entry extends ArchiveEntry> {
  readonly #taken: Entry[] = [];
  /** The entry that each symbolic link of the plan comes from, which may be a hard link to another. */
  readonly #links = new Map<string, Entry>();
  /** The paths of pipes and devices, which are left out with their further names. */
  readonly #skipped = new Set<string>();
  readonly #plan: Plan;
  readonly #staging: Staging;
  readonly #options: ExtractSettings<Entry>;
  readonly #countTarget: (length: number) => void;
  #entryCount = 0;
  #outputSize = 0;
  #hasWarnedOfRoot = false;

  constructor(plan: Plan, staging: Staging, options: ExtractSettings<Entry>) {
    this.#plan = plan;
    this.#staging = staging;
    this.#options = options;
    this.#countTarget = textCounter(options);
  }

  async take(stored: StoredEntry<Entry>): Promise<void> {
    const { entry } = stored;
    enforceEntryLimit(++this.#entryCount, this.#options);
    const path = this.#pathFor(entry);
    if (path === undefined) return;
    let parent: PlannedFolder | undefined;
    try {
      // An entry such as "./" stands for the destination, whose attributes are not the archive's to set.
      if (entry.type !== "directory") parent = this.#plan.reserve(path, entry.name);
      else if (path !== "") this.#staging.narrow(this.#plan.addFolder(path, entry));
    } catch (error) {
      // A path below a file is damage. An unsafe path ends the work all the same.
      if (!this.#options.onUnreadable || !(error instanceof LzmaError && error.code === "CORRUPT")) throw error;
      return this.#options.onUnreadable(entry, error.fault);
    }
    if (parent) {
      let item: Planned;
      try {
        item = await this.#itemFor(stored, path, parent);
      } catch (error) {
        if (!this.#options.onUnreadable || !isUnreadable(error)) throw error;
        return this.#options.onUnreadable(entry, error.fault);
      }
      this.#plan.items.set(path, item);
      if (item.type === "symlink") this.#links.set(path, entry);
    }
    const maxEntries = Math.max(FOLDER_ALLOWANCE, this.#options.maxEntries ?? 0);
    enforceEntryLimit(this.#plan.folderCount, { maxEntries });
    this.#taken.push(entry);
    await announce(this.#options.onEntry, entry, this.#options.signal);
  }

  /** Refuses or drops the symbolic links that are not to be made, and gives the entries that are left. */
  async finish(pause: Pause): Promise<Entry[]> {
    const skipped = new Set<Entry>();
    for (const [path, entry] of this.#links) {
      await pause();
      const item = this.#plan.items.get(path);
      if (item?.type !== "symlink" || isToBeMade(path, item.target, this.#plan, this.#options)) continue;
      this.#plan.items.delete(path);
      skipped.add(entry);
      this.#options.onSkip?.(entry);
    }
    return this.#taken.filter((entry) => !skipped.has(entry));
  }

  /** Where the entry goes, unless it is left out. */
  #pathFor(entry: Entry): string | undefined {
    const { filter, strip = 0, onSkip } = this.#options;
    if (!isChosen(filter, entry)) return undefined;
    const path = this.#relative(entry.name, (fault, remedy) => unsafe(entry.name, fault, remedy));
    if (path === "" && strip > 0) return undefined;
    if (path === "" && entry.type !== "directory") throw unsafe(entry.name, "has no name of its own");
    if (entry.type !== "other" && !this.#isLinkToSkipped(entry)) return path;
    this.#skipped.add(path);
    onSkip?.(entry);
    return undefined;
  }

  #isLinkToSkipped({ type, linkname = "" }: Entry): boolean {
    if (type !== "link") return false;
    const target = relativePath(withoutRoot(linkname), this.#options.strip ?? 0);
    return this.#skipped.has(target) && !this.#plan.items.has(target);
  }

  #relative(name: string, refusal: (fault: string, remedy?: Remedy) => Error): string {
    const { absoluteNames, strip = 0, onWarning } = this.#options;
    const below = absoluteNames === "strip" ? withoutRoot(name) : name;
    const fault = absoluteNames === "strip" ? relativeNameFault(below) : nameFault(name);
    if (fault) throw refusal(fault, relativeNameFault(withoutRoot(name)) ? LEAVE_OUT : STRIP_ROOTS);
    if (below !== name && !this.#hasWarnedOfRoot) {
      this.#hasWarnedOfRoot = true;
      onWarning?.({
        code: "ABSOLUTE_NAME",
        message: `Absolute names such as ${quoted(name)} are put below the destination`,
      });
    }
    return relativePath(below, strip);
  }

  async #itemFor(stored: StoredEntry<Entry>, path: string, parent: PlannedFolder): Promise<Planned> {
    const { entry } = stored;
    if (entry.type === "link") return this.#linkedItem(entry);
    if (entry.type === "symlink") {
      const target = await readTarget(stored, this.#options);
      // All targets are held until the end, also those that were content, which no header has counted.
      this.#countTarget(target.length);
      return { type: "symlink", entry, target };
    }
    this.#outputSize += entry.size;
    enforceOutputLimit(this.#outputSize, this.#options.maxOutputSize ?? OUTPUT_LIMITS.disk);
    return this.#staging.write(stored, path, parent);
  }

  /** A hard link is looked up in the plan, never on disk, so it cannot reach a file that the archive did not bring. */
  #linkedItem({ name, linkname = "" }: Entry): Planned {
    const { filter, strip = 0 } = this.#options;
    const refusal = (fault: string, remedy?: Remedy): Error =>
      unsafe(name, `is a hard link to ${quoted(linkname)}, which ${fault}`, remedy);
    const item = this.#plan.items.get(this.#relative(linkname, refusal));
    if (item && item.type !== "folder") return item;
    const hint = !item && (filter || strip > 0) ? "; select that entry too, or leave out the link" : "";
    throw refusal(`is not among the files extracted before it${hint}`);
  }
}
