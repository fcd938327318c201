import { isatty } from "node:tty";
import type { ArchiveSource, OpenOptions } from "@xzkit/archive/node";
import type { Registry } from "@xzkit/core";
import { openStandardInput } from "../io/source.js";
import type { Reporter } from "../reporter.js";
import { STDIN } from "../settings.js";
import { findPassword } from "./password.js";
import type { Invocation } from "./settings.js";
import { describeWarning } from "./wording.js";

/** What each of the commands works with. */
export interface Job extends Invocation {
  readonly reporter: Reporter;
  readonly registry: Registry;
}

export function readOptions({ settings, reporter, registry }: Job): OpenOptions {
  const { maxEntries, maxHeaderSize, maxSpoolSize, memlimit, threads, nameEncoding, ignoreZeros } = settings;
  return {
    ...{ maxEntries, maxHeaderSize, maxSpoolSize, memlimit, threads, nameEncoding, ignoreZeros, registry },
    password: () => findPassword(settings),
    onWarning: (warning) => {
      if (warning.code !== "NO_CHECK") reporter.warn(describeWarning(warning));
    },
  };
}

/** Runs `work` on the archive's file, or on standard input. */
export async function withSource<Result>(
  archive: string,
  work: (source: ArchiveSource) => Promise<Result>,
): Promise<Result> {
  if (archive !== STDIN) return work(archive);
  if (isatty(0)) throw new Error("An archive cannot be read from a terminal");
  const { chunks, close } = openStandardInput();
  return work(chunks).finally(close);
}
