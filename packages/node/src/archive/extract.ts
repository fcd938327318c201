import type { ArchiveEntry, EntryContent } from "@xzkit/core/archive";
import { Destination } from "./destination.js";
import { Intake } from "./intake.js";
import { Journal } from "./journal.js";
import type { ExtractOptions } from "./options.js";
import { createPace } from "./pace.js";
import { Placement } from "./placement.js";
import { Plan } from "./plan.js";
import { Staging } from "./staging.js";
import { refuseOutsideLink } from "./symlinks.js";

type Entries<Entry> = AsyncIterable<{ entry: Entry; content: EntryContent }>;

async function stageAndPlace<Entry extends ArchiveEntry>(
  entries: Entries<Entry>,
  options: ExtractOptions<Entry>,
  journal: Journal,
): Promise<Entry[]> {
  const pace = createPace(options.signal);
  const destination = new Destination(options.cwd ?? ".", options.overwrite ?? false, journal);
  const plan = new Plan(destination);
  const staging = new Staging(destination, options, pace);
  try {
    // 1. Read to the end, since a check may come long after the data that it covers.
    const intake = new Intake(plan, staging, options);
    for await (const { entry, content } of entries) {
      await pace();
      await intake.take(entry, content);
    }
    // 2. Judge the symbolic links, now that all folders are known.
    for (const [path, item] of plan.items) {
      await pace();
      if (item.type === "symlink" && options.outsideLinks !== "keep") refuseOutsideLink(path, item.target, plan);
    }
    // 3. Give everything its name.
    await new Placement(destination, journal, options).carryOut(plan, pace);
    await staging.remove();
    return intake.taken;
  } catch (error) {
    // A failure to tidy up must not hide the cause.
    await staging.remove().catch(() => {});
    throw error;
  }
}

/**
 * Puts an archive's entries on disk, never outside `cwd`, and gives those that were extracted. They appear only once
 * the iteration has ended without error; a failure or an abort leaves everything as it was. The caller checks the
 * options, with `extractOptionFields`.
 */
export async function extractEntries<Entry extends ArchiveEntry>(
  entries: AsyncIterable<{ entry: Entry; content: EntryContent }>,
  options: ExtractOptions<Entry> = {},
): Promise<Entry[]> {
  options.signal?.throwIfAborted();
  const journal = new Journal();
  try {
    const extracted = await stageAndPlace(entries, options, journal);
    await journal.commit();
    return extracted;
  } catch (error) {
    await journal.undo();
    throw error;
  }
}
