import { type ArchiveEntry, type ArchiveSource, openArchive, storageOf } from "@xzkit/archive/node";
import { writeToStdout } from "../io/stdout.js";
import { Verbosity } from "../settings.js";
import { detailLine, jsonLine, longLine, nameLine } from "./entry-line.js";
import { type Job, readOptions, withSource } from "./job.js";
import { reportUnmatched } from "./outcome.js";
import { Selection } from "./selection.js";

const DESCRIPTIONS = { long: longLine, json: jsonLine, verbose: (entry: ArchiveEntry) => detailLine(entry) };

export async function runList(job: Job): Promise<void> {
  const { archive: file, names, settings, reporter } = job;
  const selection = new Selection(names, settings.excluded);
  const { listing, verbosity } = settings;
  const lineOf = listing ? DESCRIPTIONS[listing] : verbosity >= Verbosity.verbose ? DESCRIPTIONS.verbose : nameLine;
  async function* lines(source: ArchiveSource): AsyncIterable<Uint8Array> {
    const archive = await openArchive(source, readOptions(job));
    try {
      const storage = listing ? storageOf(archive) : [];
      let place = 0;
      let count = 0;
      for await (const entry of archive.entries ?? archive) {
        const stored = storage[place++];
        if (!selection.includes(entry)) continue;
        const line = lineOf(entry, stored);
        yield Buffer.from(listing === "json" ? `${count++ === 0 ? "[" : ","}\n${line}` : `${line}\n`);
      }
      if (listing === "json") yield Buffer.from(count === 0 ? "[]\n" : "\n]\n");
    } finally {
      archive.close();
    }
  }
  await withSource(file, (source) => writeToStdout(lines(source)));
  reportUnmatched(selection, reporter);
}
