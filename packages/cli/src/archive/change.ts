import { existsSync } from "node:fs";
import { type ArchiveEntry, listArchive, type UpdateOptions, updateArchive } from "@xzkit/archive/node";
import { once } from "@xzkit/core";
import { interruptibly } from "../signals.js";
import { runCreate } from "./create.js";
import { type Job, readOptions } from "./job.js";
import { reportEntries, reportUnmatched } from "./outcome.js";
import { packOptions } from "./pack-options.js";
import { findPassword } from "./password.js";
import { withProgress } from "./progress.js";
import { Selection } from "./selection.js";

async function update(job: Job, changes: UpdateOptions): Promise<void> {
  const { archive: file, settings, reporter } = job;
  const { nameEncoding, maxEntries, maxHeaderSize } = settings;
  const { password = changes.password, ...coding } = await packOptions(job);
  const options = { file, nameEncoding, maxEntries, maxHeaderSize, ...coding, ...changes, password };
  await interruptibly((signal) =>
    withProgress(job, reporter, (onProgress) => updateArchive({ ...options, signal, onProgress })),
  );
}

/** An archive that is not there yet is created. */
export async function runAdd(job: Job): Promise<void> {
  const { archive, names, settings, reporter } = job;
  const file = !existsSync(archive) && existsSync(`${archive}.001`) ? `${archive}.001` : archive;
  if (!existsSync(file)) return runCreate(job);
  const selection = new Selection([], settings.excluded);
  const added: ArchiveEntry[] = [];
  const filter = (entry: ArchiveEntry): boolean => selection.includes(entry) && added.push(entry) > 0;
  const { cwd, follow } = settings;
  await update({ ...job, archive: file }, { add: names, cwd, follow, filter, password: () => findPassword(settings) });
  reportEntries(added, settings, reporter);
}

/** Nothing is deleted unless every name is found. */
export async function runDelete(job: Job): Promise<void> {
  const { archive, names, settings, reporter } = job;
  const password = once(() => findPassword(settings));
  const entries = await listArchive(archive, { ...readOptions(job), password });
  const selection = new Selection(names, settings.excluded, entries);
  const deleted = entries.filter(selection.includes);
  if (selection.missing.length > 0) return reportUnmatched(selection, reporter);
  await update(job, { remove: selection.includes, password });
  reportEntries(deleted, settings, reporter);
}
