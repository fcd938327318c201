import { isatty } from "node:tty";
import { STDIN } from "./arguments.js";
import { startCoding } from "./coding.js";
import { describeFailure, OutputFailure, Skipped } from "./failures.js";
import { openSourceFile, openStandardInput, removeSource, type Source } from "./io/source.js";
import { writeToStdout } from "./io/stdout.js";
import { writeTarget } from "./io/target.js";
import type { Reporter } from "./reporter.js";
import type { Settings } from "./settings.js";
import { targetName } from "./suffixes.js";

function openSource(path: string, settings: Settings): Source {
  if (path === "") throw new Error("The file name is empty");
  if (path !== STDIN) return openSourceFile(path, settings);
  if (settings.mode !== "compress" && isatty(0)) throw new Error("Compressed data cannot be read from a terminal");
  return openStandardInput();
}

async function convert(name: string, { chunks, file }: Source, settings: Settings, reporter: Reporter): Promise<void> {
  const warnAbout = (subject: string) => (message: string) => reporter.warn(`${subject}: ${message}`);
  const output = await startCoding(chunks, settings, warnAbout(name));
  if (settings.mode === "test") {
    for await (const _ of output);
  } else if (settings.toStdout || !file) {
    await writeToStdout(output);
  } else {
    const path = targetName(file.path, settings.mode);
    await writeTarget(output, { path, overwrite: settings.force, attributes: file.stats, warn: warnAbout(path) });
    if (!settings.keep) removeSource(file, warnAbout(name));
  }
}

/** Does the work for one name on the command line. It reports a failure rather than throw, so the rest can go on. */
export async function processFile(path: string, settings: Settings, reporter: Reporter): Promise<void> {
  const name = path === STDIN ? "(stdin)" : path || '""';
  try {
    const source = openSource(path, settings);
    await convert(name, source, settings, reporter).finally(source.close);
  } catch (error) {
    if (error instanceof Skipped) reporter.warn(`${name}: ${error.message}, skipping`);
    else reporter.error(`${error instanceof OutputFailure ? error.file : name}: ${describeFailure(error)}`);
  }
}
