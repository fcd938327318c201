import type { ArchivePlugins } from "@xzkit/archive";
import { type Invocation, parseInvocation } from "./arguments/parse.js";
import { helpText, versionText } from "./info/help.js";
import { print } from "./info/print.js";

/** What makes a command of this package. */
export interface CommandInfo {
  /** The version that `--version` prints. */
  version: string;
  /** Fills the default registry. It is not called for `--help` and `--version`, so that they are quick. */
  prepare?(): unknown;
  /** For `xzkit-archive`: the formats and methods that it has beside the registry's. By default, those of tar and 7z. */
  archivePlugins?(): ArchivePlugins | Promise<ArchivePlugins>;
}

function parse(args: readonly string[]): Invocation {
  return parseInvocation(process.argv[1]?.split(/[/\\]/).at(-1) ?? "", args, process.env);
}

/**
 * Runs the command on this process's files, environment, standard streams and signals.
 *
 * @param args - The arguments after the program's name.
 * @returns xz's exit status: 0 for success, 1 after an error, 2 after only warnings.
 */
export async function runCommand(args: readonly string[], info: CommandInfo): Promise<number> {
  const invocation = parse(args);
  const { query, robot } = invocation.settings;
  if (query === "version") return print(versionText(info.version, robot));
  if (query === "help" || query === "long-help") return print(helpText(query === "long-help"));

  const [{ run, restoreArguments }] = await Promise.all([import("./run.js"), info.prepare?.()]);
  const hasLostBytes = args.some((arg) => arg.includes("\ufffd"));
  return run(hasLostBytes ? parse(restoreArguments(args)) : invocation);
}
