import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { open7z } from "@xzkit/archive-7z";
import type { ArchiveEntry } from "@xzkit/core/archive";
import { fileSource } from "@xzkit/node";
import { readTarXz } from "@xzkit/tar";
import { writeToStdout } from "../io/stdout.js";
import type { Reporter } from "../reporter.js";
import { Verbosity } from "../settings.js";
import { detailLine, nameLine } from "./entry-line.js";
import { type Input, withInput } from "./input.js";
import { reportUnmatched } from "./outcome.js";
import { Selection } from "./selection.js";
import type { Invocation, Settings } from "./settings.js";

async function* entriesOf({ format, file }: Input, settings: Settings): AsyncIterable<ArchiveEntry> {
  const { maxEntries, maxHeaderSize, memlimit, threads } = settings;
  const limits = { maxEntries, maxHeaderSize, memlimit };
  if (format === "tar") {
    yield* readTarXz(typeof file === "string" ? createReadStream(file) : file, { ...limits, threads });
    return;
  }
  const source = { ...(await fileSource(file)), name: basename(file) };
  const archive = await open7z(source, limits);
  archive.close();
  yield* archive.entries;
}

export async function listArchive({ archive, names, settings }: Invocation, reporter: Reporter): Promise<void> {
  const selection = new Selection(names, settings.excluded);
  const lineOf = settings.verbosity >= Verbosity.verbose ? detailLine : nameLine;
  async function* lines(input: Input): AsyncIterable<Uint8Array> {
    for await (const entry of entriesOf(input, settings)) {
      if (selection.includes(entry)) yield Buffer.from(`${lineOf(entry)}\n`);
    }
  }
  await withInput(archive, (input) => writeToStdout(lines(input)));
  reportUnmatched(selection, reporter);
}
