import type { CommandInfo } from "../command.js";
import { linesOfGroups } from "../info/flag-help.js";
import { print } from "../info/print.js";
import { FLAG_GROUPS } from "./flags.js";
import { parseInvocation } from "./parse.js";
import { PROGRAM } from "./settings.js";

function helpText(): string {
  return [
    `Usage: ${PROGRAM} create  [OPTION]... ARCHIVE FILE...`,
    `       ${PROGRAM} add     [OPTION]... ARCHIVE FILE...`,
    `       ${PROGRAM} delete  [OPTION]... ARCHIVE NAME...`,
    `       ${PROGRAM} list    [OPTION]... ARCHIVE [NAME]...`,
    `       ${PROGRAM} extract [OPTION]... ARCHIVE [NAME]...`,
    `       ${PROGRAM} test    [OPTION]... ARCHIVE [NAME]...`,
    "Create 7z, ZIP and tar archives, as the suffix says or else tar.xz, and change",
    "7z and ZIP archives. List, extract and test those and ar archives, whatever",
    "their name. A NAME chooses an entry or a folder, and may have wildcards.",
    ...linesOfGroups(FLAG_GROUPS),
    "",
    "An ARCHIVE of - is standard input, or for create standard output.",
    "A size may end in KiB, MiB or GiB, and max lifts a limit.",
    "The exit status is 0 for success, 1 after an error, and 2 after only warnings.",
  ].join("\n");
}

/**
 * Runs `xzkit-archive` on this process's files, standard streams and signals.
 *
 * @param args - The arguments after the program's name.
 * @returns The exit status: 0 for success, 1 after an error, 2 after only warnings.
 */
export async function runArchiveCommand(args: readonly string[], info: CommandInfo): Promise<number> {
  const invocation = parseInvocation(args);
  if (invocation === "help") return print(helpText());
  if (invocation === "version") return print(`${PROGRAM} ${info.version}`);
  const [{ run }, plugins] = await Promise.all([import("./run.js"), info.archivePlugins?.(), info.prepare?.()]);
  return run(invocation, plugins);
}
