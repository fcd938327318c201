import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { once, type Source, type SourceInput, toSource } from "@xzkit/core";
import {
  ArchiveMeter,
  type ArchiveResult,
  type EntryContent,
  enforceOutputLimit,
  OUTPUT_LIMITS,
} from "@xzkit/core/archive";
import { checked, workFields } from "@xzkit/core/archive-fields";
import { fileSource } from "@xzkit/node";
import { extractEntries, extractOptionFields } from "@xzkit/node/archive";
import * as z from "zod/mini";
import type { SevenZipArchive } from "./archive.js";
import type { SevenZipEntry } from "./entry.js";
import type { Extract7zOptions } from "./extract-options.js";
import { nameOf, open7z } from "./open.js";

/** The chosen entries, by their index. */
type Choice = Map<number, SevenZipEntry>;

const schema = /* @__PURE__ */ once(() => {
  const isFile = (value: unknown): boolean =>
    value instanceof URL ? value.protocol === "file:" : typeof value === "string" || Object(value) === value;
  return z.strictObject({
    file: z.custom(isFile, "expected a path, a file URL or a source"),
    ...extractOptionFields(),
    ...workFields(),
  });
});

async function namedSource(file: string | URL | SourceInput): Promise<Source & { name: string | undefined }> {
  if (typeof file !== "string" && !(file instanceof URL)) return { ...toSource(file), name: nameOf(file) };
  const path = typeof file === "string" ? file : fileURLToPath(file);
  return { ...(await fileSource(path)), name: basename(path) };
}

/** As in 7-Zip, an entry with no name gets the archive's without its extension, or else with a tilde. */
function nameAfter(archiveName: string | undefined): string {
  return archiveName ? (/^(.+)\.[^.]+$/.exec(archiveName)?.[1] ?? `${archiveName}~`) : "data";
}

function choose({ entries }: SevenZipArchive, defaultName: string, filter: Extract7zOptions["filter"]): Choice {
  const choice: Choice = new Map();
  for (const stored of entries) {
    const entry = stored.name === "" && stored.type !== "directory" ? { ...stored, name: defaultName } : stored;
    if (!filter || filter(entry)) choice.set(entry.index, entry);
  }
  return choice;
}

/** How much must be decoded: each block up to the last entry that is wanted from it. */
function workFor({ entries }: SevenZipArchive, choice: Choice): number {
  let work = 0;
  let wantedBlock: number | undefined;
  for (const { index, block, size } of entries.toReversed()) {
    if (size > 0 && choice.has(index)) wantedBlock = block;
    if (block === wantedBlock) work += size;
  }
  return work;
}

async function* chosenContents(
  archive: SevenZipArchive,
  choice: Choice,
): AsyncIterable<{ entry: SevenZipEntry; content: EntryContent }> {
  for await (const content of archive) {
    const entry = choice.get(content.index);
    if (entry) yield { entry, content };
  }
}

/**
 * Extracts a 7z archive into `cwd`, and never outside it. The files appear once every CRC has matched; a failure or an
 * abort leaves none. Blocks that hold no chosen entry are not decoded.
 */
export async function extract7z(options: Extract7zOptions): Promise<ArchiveResult<SevenZipEntry>> {
  const { file, filter, onProgress, memlimit, registry, ...rest } = checked(schema(), options, "extract7z");
  const { maxEntries, maxHeaderSize, maxOutputSize = OUTPUT_LIMITS.disk, signal } = rest;
  const meter = new ArchiveMeter(onProgress);
  let done = { bytesIn: 0, bytesOut: 0 };
  let work = 0;

  const source = await namedSource(file);
  const archive = await open7z(source, {
    ...{ maxEntries, maxHeaderSize, maxOutputSize, memlimit, registry, signal },
    onProgress(progress) {
      done = progress;
      // The whole is reported when the files are in place.
      if (done.bytesOut < work) meter.report(done, done.bytesOut, done.bytesOut / work);
    },
  });
  try {
    const choice = choose(archive, nameAfter(source.name), filter);
    const outputSize = [...choice.values()].reduce((total, { size }) => total + size, 0);
    enforceOutputLimit(outputSize, maxOutputSize);
    work = workFor(archive, choice);
    const entries = await extractEntries(chosenContents(archive, choice), rest);
    meter.report(done, done.bytesOut, 1);
    return meter.result(entries, source.size);
  } finally {
    archive.close();
  }
}
