import { isatty } from "node:tty";
import { type Invocation, parseArguments, STDIN } from "./arguments.js";
import { endOnClosedPipe } from "./io/stdout.js";
import { processFile } from "./process-file.js";
import { PROGRAM, Reporter } from "./reporter.js";

/** What the command says about itself. */
export interface CommandInfo {
  /** The version that `--version` prints. */
  version: string;
}

function wouldGarbleTerminal({ settings, files }: Invocation): boolean {
  return settings.mode === "compress" && (settings.toStdout || files.includes(STDIN)) && isatty(1);
}

/**
 * Runs the command on this process's files, standard streams and signals.
 *
 * @param args - The arguments after the program's name.
 * @returns xz's exit status: 0 for success, 1 after an error, 2 after only warnings.
 */
export async function runCommand(args: readonly string[], { version }: CommandInfo): Promise<number> {
  const reporter = new Reporter();
  endOnClosedPipe();
  const invocation = parseArguments(args, version, reporter);
  if (invocation && wouldGarbleTerminal(invocation)) {
    reporter.error(`Compressed data cannot be written to a terminal. Try '${PROGRAM} --help' for more information.`);
  } else if (invocation) {
    for (const path of invocation.files) await processFile(path, invocation.settings, reporter);
  }
  return reporter.exitStatus;
}
