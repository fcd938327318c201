import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { isatty } from "node:tty";
import { create } from "@xzkit/tar/node";
import { presetOf } from "../coding/chains.js";
import { readChunks } from "../io/descriptor.js";
import { writeToStdout } from "../io/stdout.js";
import type { Reporter } from "../reporter.js";
import { STDIN } from "../settings.js";
import { interruptibly } from "../signals.js";
import { reportEntries, reportUnmatched } from "./outcome.js";
import { withProgress } from "./progress.js";
import { Selection } from "./selection.js";
import type { Invocation } from "./settings.js";

const FORMAT_BY_SUFFIX: Readonly<Record<string, string>> = { ".lzma": "lzma", ".tlz": "lzma", ".lz": "lzip" };
/** An archive with one of these would not be what its name says. */
const FOREIGN_SUFFIX = /^\.(7z|zip|rar|tar|t?gz|t?bz2?|t?zst)$/;

function formatFor(archive: string): string {
  const suffix = extname(archive).toLowerCase();
  if (FOREIGN_SUFFIX.test(suffix))
    throw new Error("The name is of another format; only .tar.xz, .tar.lzma and .tar.lz are made");
  return FORMAT_BY_SUFFIX[suffix] ?? "xz";
}

async function pack(file: string, invocation: Invocation, reporter: Reporter, signal: AbortSignal): Promise<void> {
  const { names: files, settings } = invocation;
  const { cwd, follow, overwrite, threads, memlimit, level, extreme } = settings;
  const selection = new Selection([], settings.excluded);
  const coding = { format: formatFor(file), preset: presetOf(level, extreme), threads, memlimit };
  const { entries } = await withProgress(invocation, reporter, (onProgress) =>
    create({ file, cwd, files, follow, filter: selection.includes, overwrite, signal, onProgress, ...coding }),
  );
  reportEntries(entries, settings, reporter);
  reportUnmatched(selection, reporter);
}

/** Packs into a file that has no name by the time it is returned, so that no later failure can leave it behind. */
async function packUnnamed(invocation: Invocation, reporter: Reporter, signal: AbortSignal): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
  try {
    const file = join(folder, "archive");
    await pack(file, invocation, reporter, signal);
    return openSync(file, "r");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function createArchive(invocation: Invocation, reporter: Reporter): Promise<void> {
  const { archive } = invocation;
  if (archive !== STDIN) return interruptibly((signal) => pack(archive, invocation, reporter, signal));
  if (isatty(1)) throw new Error("An archive cannot be written to a terminal");
  const descriptor = await interruptibly((signal) => packUnnamed(invocation, reporter, signal));
  await writeToStdout(readChunks(descriptor)).finally(() => closeSync(descriptor));
}
