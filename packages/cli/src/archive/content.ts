/*
 * The commands that go through the entries' content by themselves: test, and extract with -O or --flat.
 */
import {
  type ArchiveEntry,
  type EntryContent,
  type ExtractOptions,
  extractEntries,
  openArchive,
  quoted,
} from "@xzkit/archive/node";
import { writeToStdout } from "../io/stdout.js";
import { interruptibly } from "../signals.js";
import { type Job, readOptions, withSource } from "./job.js";
import { reportEntries, reportUnmatched } from "./outcome.js";
import { withProgress } from "./progress.js";
import { Selection } from "./selection.js";

type Entries = AsyncIterable<ArchiveEntry & EntryContent>;

async function withChosen(job: Job, work: (entries: Entries, signal: AbortSignal) => Promise<unknown>): Promise<void> {
  const { names, settings, reporter } = job;
  const selection = new Selection(names, settings.excluded);
  const seen: ArchiveEntry[] = [];
  async function* chosen(all: Entries): Entries {
    for await (const entry of all) {
      if (!selection.includes(entry)) continue;
      seen.push({ name: entry.name, type: entry.type, size: entry.size });
      yield entry;
    }
  }
  await withSource(job.archive, (source) =>
    interruptibly((signal) =>
      withProgress(job, reporter, async (onProgress) => {
        const { maxOutputSize } = settings;
        const archive = await openArchive(source, { ...readOptions(job), maxOutputSize, signal, onProgress });
        await work(chosen(archive), signal).finally(() => archive.close());
      }),
    ),
  );
  reportEntries(seen, settings, reporter);
  reportUnmatched(selection, reporter);
}

export function runTest(job: Job): Promise<void> {
  return withChosen(job, async (entries) => {
    for await (const entry of entries) for await (const _ of entry.chunks());
  });
}

export function extractToStdout(job: Job): Promise<void> {
  async function* content(entries: Entries): AsyncIterable<Uint8Array> {
    for await (const entry of entries) if (entry.type === "file") yield* entry.chunks();
  }
  return withChosen(job, (entries) => writeToStdout(content(entries)));
}

const lastPartOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function extractFlat(job: Job, rules: ExtractOptions): Promise<void> {
  const paths = new Map<string, string>();
  async function* flattened(entries: Entries): AsyncIterable<{ entry: ArchiveEntry; content: EntryContent }> {
    for await (const entry of entries) {
      if (entry.type === "symlink")
        job.reporter.warn(`${entry.name}: Is a symbolic link, which --flat would break, skipping`);
      if (entry.type === "symlink" || entry.type === "directory") continue;
      const name = lastPartOf(entry.name);
      const rival = paths.get(name) ?? entry.name;
      if (rival !== entry.name)
        throw new Error(`${quoted(rival)} and ${quoted(entry.name)} would be one file with --flat`);
      paths.set(name, entry.name);
      yield { entry: { ...entry, name, linkname: entry.linkname && lastPartOf(entry.linkname) }, content: entry };
    }
  }
  return withChosen(job, (entries, signal) => extractEntries(flattened(entries), { ...rules, signal }));
}
