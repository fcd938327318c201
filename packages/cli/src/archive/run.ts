import { LzmaError } from "@xzkit/core";
import { describeFailure, hasCode, OutputFailure } from "../failures.js";
import { endOnClosedPipe } from "../io/stdout.js";
import { Reporter } from "../reporter.js";
import { STDIN, Verbosity } from "../settings.js";
import { createArchive } from "./create.js";
import { extractArchive } from "./extract.js";
import { listArchive } from "./list.js";
import { type Invocation, PROGRAM } from "./settings.js";

const COMMANDS = { create: createArchive, list: listArchive, extract: extractArchive };

/** The library's advice on its options, in terms of the flags. Each is at the end, beyond any entry's name. */
const ADVICE: [RegExp, string][] = [
  [/outsideLinks: "keep"(?= allows that$)/, "--keep-outside-links"],
  [/maxEntries(?= of [^"]*$)/, "--max-entries"],
  [/maxHeaderSize(?= of [^"]*$)/, "--max-header-size"],
  [/maxOutputSize(?= of [^"]*$)/, "--max-output-size"],
  [/(?<=leave it out with )filter$/, "--exclude"],
];

function explain(error: unknown, { command, archive }: Invocation): string {
  if (error instanceof OutputFailure) return `${error.file}: ${error.message}`;
  const stream = command === "create" ? "(stdout)" : "(stdin)";
  const subject = archive === STDIN ? stream : archive;
  if (error instanceof LzmaError) {
    return `${subject}: ${ADVICE.reduce((text, [option, flag]) => text.replace(option, flag), describeFailure(error))}`;
  }
  const { path = subject, dest = path, syscall }: NodeJS.ErrnoException & { dest?: string } = Object(error);
  // Without a system call behind it, it is the library's own refusal to overwrite.
  if (hasCode(error, "EEXIST") && !syscall) return `${dest}: File exists; --overwrite replaces it`;
  if (hasCode(error, "EEXIST") && syscall === "mkdir") return `${dest}: Not a directory`;
  return `${dest}: ${hasCode(error, "EISDIR") ? "Is a directory" : describeFailure(error)}`;
}

/** Does all that needs the library, and returns the exit status. */
export async function run(invocation: Invocation | Error): Promise<number> {
  const verbosity = invocation instanceof Error ? Verbosity.errors : invocation.settings.verbosity;
  const reporter = new Reporter({ verbosity, warningsCount: true }, PROGRAM);
  if (invocation instanceof Error) {
    reporter.error(invocation.message);
    reporter.error(`Try '${PROGRAM} --help' for more information.`);
    return reporter.exitStatus;
  }
  endOnClosedPipe();
  try {
    await COMMANDS[invocation.command](invocation, reporter);
  } catch (error) {
    reporter.error(explain(error, invocation));
  }
  return reporter.exitStatus;
}
