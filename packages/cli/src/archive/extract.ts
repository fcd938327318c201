import { type ArchiveEntry, DamagedArchiveError, extractArchive } from "@xzkit/archive/node";
import { interruptibly } from "../signals.js";
import { extractFlat, extractToStdout } from "./content.js";
import { type Job, readOptions, withSource } from "./job.js";
import { reportEntries, reportUnmatched } from "./outcome.js";
import { withProgress } from "./progress.js";
import { Selection } from "./selection.js";

export async function runExtract(job: Job): Promise<void> {
  const { archive, names, settings, reporter } = job;
  const { cwd, strip, overwrite, preserveOwner, modeMask, keepTimes, outsideLinks, symlinks, maxOutputSize } = settings;
  const rules = { cwd, strip, overwrite, preserveOwner, modeMask, keepTimes, outsideLinks, symlinks, maxOutputSize };
  const selection = new Selection(names, settings.excluded);
  const onSkip = ({ name, type }: ArchiveEntry): void => {
    if (type === "other") reporter.warn(`${name}: Is no file, folder or link, skipping`);
  };
  if (settings.toStdout) return extractToStdout(job);
  if (settings.isFlat) return extractFlat(job, { ...rules, onSkip });
  const options = { ...readOptions(job), ...rules, filter: selection.includes, onSkip, keepGoing: settings.keepGoing };
  const { entries } = await withSource(archive, (source) =>
    interruptibly((signal) =>
      withProgress(job, reporter, (onProgress) => extractArchive(source, { ...options, signal, onProgress })),
    ),
  ).catch((error) => {
    if (error instanceof DamagedArchiveError) {
      reportEntries(error.entries, settings, reporter);
      for (const { state, entry, reason } of error.damage) {
        reporter.error(entry ? `${entry.name}: ${state === "lost" ? "Lost" : "May be wrong"}: ${reason}` : reason);
      }
    }
    throw error;
  });
  reportEntries(entries, settings, reporter);
  reportUnmatched(selection, reporter);
}
