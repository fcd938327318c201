import { type ArchiveSource, openArchive } from "@xzkit/archive/node";
import { writeToStdout } from "../io/stdout.js";
import { Verbosity } from "../settings.js";
import { detailLine, nameLine } from "./entry-line.js";
import { type Job, readOptions, withSource } from "./job.js";
import { reportUnmatched } from "./outcome.js";
import { Selection } from "./selection.js";

export async function runList(job: Job): Promise<void> {
  const { archive: file, names, settings, reporter } = job;
  const selection = new Selection(names, settings.excluded);
  const lineOf = settings.verbosity >= Verbosity.verbose ? detailLine : nameLine;
  async function* lines(source: ArchiveSource): AsyncIterable<Uint8Array> {
    const archive = await openArchive(source, readOptions(job));
    try {
      for await (const entry of archive.entries ?? archive) {
        if (selection.includes(entry)) yield Buffer.from(`${lineOf(entry)}\n`);
      }
    } finally {
      archive.close();
    }
  }
  await withSource(file, (source) => writeToStdout(lines(source)));
  reportUnmatched(selection, reporter);
}
