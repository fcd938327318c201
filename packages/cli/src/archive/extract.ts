import { extract7z } from "@xzkit/archive-7z/node";
import type { ArchiveEntry, ArchiveProgress, EntryContent } from "@xzkit/core/archive";
import { type ExtractOptions, extractEntries } from "@xzkit/node/archive";
import { extract, readTarXz, type TarStreamEntry } from "@xzkit/tar/node";
import type { Reporter } from "../reporter.js";
import { interruptibly } from "../signals.js";
import { type Input, withInput } from "./input.js";
import { reportEntries, reportUnmatched } from "./outcome.js";
import { withProgress } from "./progress.js";
import { Selection } from "./selection.js";
import type { Invocation, Settings } from "./settings.js";

type Hooks = Pick<ExtractOptions, "filter" | "onSkip" | "signal"> & { onProgress?(progress: ArchiveProgress): void };

async function* paired(
  entries: AsyncIterable<TarStreamEntry>,
): AsyncIterable<{ entry: ArchiveEntry; content: EntryContent }> {
  for await (const content of entries) yield { entry: { ...content }, content };
}

async function extractInput({ format, file }: Input, settings: Settings, hooks: Hooks): Promise<ArchiveEntry[]> {
  const { cwd, strip, overwrite, preserveOwner, modeMask, keepTimes, outsideLinks, maxOutputSize } = settings;
  const { maxEntries, maxHeaderSize, memlimit, threads } = settings;
  const { filter, onSkip, signal, onProgress } = hooks;
  const rules = { cwd, strip, overwrite, preserveOwner, modeMask, keepTimes, outsideLinks, maxOutputSize };
  const reading = { maxEntries, maxHeaderSize, memlimit, signal, onProgress };
  const options = { ...rules, ...reading, filter, onSkip };
  if (format === "7z") return (await extract7z({ file, ...options })).entries;
  if (typeof file === "string") return (await extract({ file, ...options, threads })).entries;
  return extractEntries(paired(readTarXz(file, { ...reading, threads })), options);
}

export async function extractArchive(invocation: Invocation, reporter: Reporter): Promise<void> {
  const { archive, names, settings } = invocation;
  const selection = new Selection(names, settings.excluded);
  const onSkip = ({ name }: ArchiveEntry): void => reporter.warn(`${name}: Is no file, folder or link, skipping`);
  const entries = await withInput(archive, (input) =>
    interruptibly((signal) =>
      withProgress(invocation, reporter, (onProgress) =>
        extractInput(input, settings, { filter: selection.includes, onSkip, signal, onProgress }),
      ),
    ),
  );
  reportEntries(entries, settings, reporter);
  reportUnmatched(selection, reporter);
}
