import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isatty } from "node:tty";
import { createArchive, type PackOptions } from "@xzkit/archive/node";
import { readChunks } from "../io/descriptor.js";
import { writeToStdout } from "../io/stdout.js";
import { STDIN, Verbosity } from "../settings.js";
import { interruptibly } from "../signals.js";
import type { Job } from "./job.js";
import { reportEntries } from "./outcome.js";
import { packOptions } from "./pack-options.js";
import { withProgress } from "./progress.js";
import { Selection } from "./selection.js";

async function pack(file: string, job: Job, coding: PackOptions, signal: AbortSignal): Promise<void> {
  const { names: files, settings, reporter } = job;
  const { cwd, follow, overwrite, format } = settings;
  const selection = new Selection([], settings.excluded);
  const result = await withProgress(job, reporter, (onProgress) =>
    createArchive({
      file,
      format,
      cwd,
      files,
      follow,
      filter: selection.includes,
      overwrite,
      signal,
      onProgress,
      ...coding,
    }),
  );
  if (settings.verbosity >= Verbosity.verbose) reportEntries(result.entries, settings, reporter);
}

/** Packs into a file that has no name by the time it is returned, so that no later failure can leave it behind. */
async function packUnnamed(job: Job, coding: PackOptions, signal: AbortSignal): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
  try {
    const file = join(folder, "archive");
    await pack(file, job, coding, signal);
    return openSync(file, "r");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function runCreate(job: Job): Promise<void> {
  const { archive } = job;
  if (archive === STDIN && isatty(1)) throw new Error("An archive cannot be written to a terminal");
  const coding = await packOptions(job);
  if (archive !== STDIN) return interruptibly((signal) => pack(archive, job, coding, signal));
  const descriptor = await interruptibly((signal) => packUnnamed(job, coding, signal));
  await writeToStdout(readChunks(descriptor)).finally(() => closeSync(descriptor));
}
