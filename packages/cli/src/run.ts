import { isatty } from "node:tty";
import type { Invocation } from "./arguments/parse.js";
import { planCompression } from "./coding/compression.js";
import { planDecompression } from "./coding/decompression.js";
import { conversion } from "./convert.js";
import { describeFailure, OutputFailure, Skipped } from "./failures.js";
import { filtersText } from "./info/filters.js";
import { memoryText } from "./info/memory.js";
import { openFileList } from "./io/file-list.js";
import { openSourceFile, openStandardInput, type Source } from "./io/source.js";
import { endOnClosedPipe, printLines } from "./io/stdout.js";
import { listing } from "./list/listing.js";
import type { Operation } from "./operation.js";
import { reportOnSignals } from "./progress.js";
import { recovery } from "./recover.js";
import { Reporter } from "./reporter.js";
import { PROGRAM, type Settings, STDIN } from "./settings.js";
import { keepIgnoringHangup } from "./signals.js";

export { restoreArguments } from "./io/names.js";

const STDIN_NAME = "(stdin)";
const HELP_HINT = `Try '${PROGRAM} --help' for more information.`;

function operationFor({ settings, files }: Invocation, reporter: Reporter): Operation {
  if (settings.mode === "list") return listing(settings, files.length);
  if (settings.robot) throw new Error("--robot works only with --list, --version and --info-memory");
  if (settings.mode === "recover") return recovery(settings, reporter);
  if (settings.mode !== "compress") return conversion(planDecompression(settings, reporter), settings, reporter);
  if ((settings.toStdout || files.includes(STDIN)) && isatty(1)) {
    throw new Error(`Compressed data cannot be written to a terminal. ${HELP_HINT}`);
  }
  return conversion(planCompression(settings, reporter), settings, reporter);
}

function openStandardSource({ mode, fileList }: Settings): Source {
  if (fileList && fileList.path === undefined) throw new Error("It holds the list of files, so it cannot hold data");
  if (mode !== "compress" && mode !== "list" && isatty(0)) {
    throw new Error("Compressed data cannot be read from a terminal");
  }
  return openStandardInput();
}

function reportFailure(reporter: Reporter, name: string | undefined, error: unknown): void {
  const subject = error instanceof OutputFailure ? error.file : name;
  const message = subject === undefined ? describeFailure(error) : `${subject || '""'}: ${describeFailure(error)}`;
  if (error instanceof Skipped) reporter.warn(`${message}, skipping`);
  else reporter.error(message.replace(/it looks like a (zip|7z) archive/, "$&, which xzkit-archive extracts"));
}

async function processFiles(invocation: Invocation, reporter: Reporter): Promise<void> {
  const { settings, files } = invocation;
  const { fileList } = settings;
  const operation = operationFor(invocation, reporter);

  async function processOne(name: string, open: () => Source): Promise<void> {
    try {
      await operation.announce?.(name);
      const source = open();
      await operation.process(name, source).finally(source.close);
    } catch (error) {
      reportFailure(reporter, name, error);
    }
  }
  const processFile = (path: string): Promise<void> => processOne(path, () => openSourceFile(path, settings));
  const processStdin = (): Promise<void> => processOne(STDIN_NAME, () => openStandardSource(settings));

  try {
    // Opened first, so that nothing is done if it is missing.
    const listed = fileList ? openFileList(fileList) : [];
    for (const path of files) await (path === STDIN ? processStdin() : processFile(path));
    for await (const path of listed) await processFile(path);
  } catch (error) {
    reportFailure(reporter, fileList?.path ?? STDIN_NAME, error);
  }
  await operation.finish?.();
}

/** Does all that needs the library, and returns the exit status. */
export async function run(invocation: Invocation): Promise<number> {
  const { settings, mistake } = invocation;
  const reporter = new Reporter(settings);
  if (mistake !== undefined) {
    reporter.error(mistake);
    reporter.error(HELP_HINT);
    return reporter.exitStatus;
  }
  keepIgnoringHangup();
  endOnClosedPipe();
  reportOnSignals();
  try {
    if (settings.plugins.length > 0) await (await import("./plugins.js")).loadPlugins(settings.plugins);
    if (settings.query === "info-memory") await printLines([memoryText(settings)]);
    else if (settings.query === "filters-help") await printLines([filtersText(settings.robot)]);
    else await processFiles(invocation, reporter);
  } catch (error) {
    reportFailure(reporter, undefined, error);
  }
  return reporter.exitStatus;
}
