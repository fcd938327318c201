import type { ArchiveEntry, EntryContent } from "@xzkit/core/archive";
import type { StoredEntry } from "../../contract/format.js";
import { Journal } from "../journal.js";
import { pauseFor } from "../pacing.js";
import { Destination } from "./destination.js";
import { Intake } from "./intake.js";
import type { ExtractOptions, ExtractSettings } from "./options.js";
import { Placement } from "./placement.js";
import { Plan } from "./plan.js";
import { Staging } from "./staging.js";

async function stageAndPlace<Entry extends ArchiveEntry>(
  entries: AsyncIterable<StoredEntry<Entry>>,
  options: ExtractSettings<Entry>,
  journal: Journal,
): Promise<Entry[]> {
  const pause = pauseFor(options.signal);
  const destination = new Destination(options.cwd ?? ".", options.overwrite ?? false, journal);
  const plan = new Plan(destination);
  const staging = new Staging(destination, plan, options, pause);
  const removeStaging = (): Promise<void> => staging.remove();
  journal.record(removeStaging, removeStaging);

  // 1. Read to the end, since a check may come long after the data that it covers.
  const intake = new Intake(plan, staging, options);
  for await (const stored of entries) {
    await pause();
    await intake.take(stored);
  }
  await staging.finish();
  // 2. Judge the symbolic links, now that all folders are known.
  const taken = await intake.finish(pause);
  // 3. Give everything its name.
  await new Placement(destination, journal, options).carryOut(plan, pause);
  return taken;
}

export async function extractStored<Entry extends ArchiveEntry>(
  entries: AsyncIterable<StoredEntry<Entry>>,
  options: ExtractSettings<Entry>,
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

/**
 * Puts an archive's entries on disk, never outside `cwd`, and gives those that were extracted. They appear only once
 * the iteration has ended without error; a failure or an abort leaves everything as it was. The caller checks the
 * options, with `extractOptionFields`.
 */
export async function extractEntries<Entry extends ArchiveEntry>(
  entries: AsyncIterable<{ entry: Entry; content: EntryContent }>,
  options: ExtractOptions<Entry> = {},
): Promise<Entry[]> {
  async function* stored(): AsyncGenerator<StoredEntry<Entry>, void> {
    for await (const { entry, content } of entries) yield { entry, chunks: () => content.chunks() };
  }
  return extractStored(stored(), options);
}
