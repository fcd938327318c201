import type { ArchiveWarning } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import { describeFailure, hasCode, OutputFailure, type Remedies } from "../failures.js";
import { STDIN } from "../settings.js";
import { type Invocation, PASSWORD_ADVICE } from "./settings.js";

/** The command's advice, by the library's option that a failure or a warning concerns. */
const REMEDIES: Remedies = {
  outsideLinks: "; --skip-outside-links leaves it out, and --keep-outside-links allows that",
  symlinks: "; --skip-symlinks leaves such links out",
  filter: "; leave it out with --exclude",
  password: `; ${PASSWORD_ADVICE}`,
  nameEncoding: "; --name-encoding names another",
  ignoreZeros: "; it is a further archive, which --ignore-zeros reads",
  source: "; pipe it in, as with curl -L URL | xzkit-archive extract -",
  compression: "; a single compressed file is for xzkit -d",
  maxSpoolSize: "; name its file, or raise --max-spool-size",
};

const LIMIT_FLAGS = {
  maxEntries: "--max-entries",
  maxHeaderSize: "--max-header-size",
  maxOutputSize: "--max-output-size",
};

function remediesFor(error: LzmaError & { limit?: string }): Remedies {
  const advice = (flag: string): string => `, over the ${flag} of ${error.limit}; raise it if you trust the archive`;
  const limits =
    error.limit === undefined ? [] : Object.entries(LIMIT_FLAGS).map(([option, flag]) => [option, advice(flag)]);
  return { ...REMEDIES, ...Object.fromEntries(limits) };
}

export function describeWarning({ message, option = "", fault }: Omit<ArchiveWarning, "code">): string {
  return fault !== undefined && option in REMEDIES ? fault + REMEDIES[option] : message;
}

/** A failure in words, after the name of what it concerns. */
export function explain(error: unknown, { command, archive }: Invocation): string {
  if (error instanceof OutputFailure) return `${error.file}: ${error.message}`;
  const stream = command === "create" ? "(stdout)" : "(stdin)";
  const subject = archive === STDIN ? stream : archive;
  if (error instanceof LzmaError) return `${subject}: ${describeFailure(error, remediesFor(error))}`;
  if (Object(error).option in REMEDIES) return `${subject}: ${describeWarning(Object(error))}`;
  const { path = subject, dest = path, syscall }: NodeJS.ErrnoException & { dest?: string } = Object(error);
  // Without a system call behind it, it is the library's own refusal to overwrite.
  if (hasCode(error, "EEXIST") && !syscall) return `${dest}: File exists; --overwrite replaces it`;
  if (hasCode(error, "EEXIST") && syscall === "mkdir") return `${dest}: Not a directory`;
  return `${dest}: ${hasCode(error, "EISDIR") ? "Is a directory" : describeFailure(error)}`;
}
