import { Command, CommanderError, Option } from "commander";
import { FLAGS } from "./flags.js";
import { PROGRAM, type Reporter } from "./reporter.js";
import { defaultSettings, type Settings } from "./settings.js";

/** The file name that stands for standard input. */
export const STDIN = "-";

export interface Invocation {
  settings: Settings;
  files: string[];
}

function createParser(settings: Settings, version: string): Command {
  const parser = new Command(PROGRAM)
    .description("Compress files to .xz, or decompress .xz and .lzma files.")
    .argument("[file...]", `with none, or with ${STDIN}, read standard input and write standard output`)
    .addHelpText("after", "\nThe exit status is 0 for success, 1 after an error, and 2 after only warnings.")
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  for (const { spellings, help, read } of FLAGS) {
    for (const [index, spelling] of spellings.entries()) {
      const option = new Option(spelling, help).hideHelp(!help || index > 0);
      parser.addOption(option.argParser((value) => Object.assign(settings, read(value))));
    }
  }
  return parser
    .helpOption("-h, --help", "show this help")
    .version(`${PROGRAM} ${version}`, "-V, --version", "show the version");
}

/** Reads the command line. Undefined when that was all there was to do: the help, the version or a mistake. */
export function parseArguments(args: readonly string[], version: string, reporter: Reporter): Invocation | undefined {
  const settings = defaultSettings();
  try {
    const files = createParser(settings, version).parse(args, { from: "user" }).args;
    return { settings, files: files.length > 0 ? files : [STDIN] };
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) {
      reporter.error(error.message.replace(/^error: /, "").replace("\n(Did you mean", " (did you mean"));
      reporter.error(`Try '${PROGRAM} --help' for more information.`);
    }
    return undefined;
  }
}
