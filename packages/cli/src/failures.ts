import { getSystemErrorMap } from "node:util";
import { LzmaError } from "@xzkit/core";

export { hasCode } from "@xzkit/source-file/target";

/** A file that is left alone on purpose. It counts as a warning. */
export class Skipped extends Error {}

/** A failure of the output, which the message must name in the place of the input. */
export class OutputFailure extends Error {
  readonly file: string;

  constructor(file: string, cause: unknown) {
    super(describeFailure(cause), { cause });
    this.file = file;
  }
}

/** What follows an error's `fault` in the place of the library's advice, by the `option` that it concerns. */
export type Remedies = Readonly<Record<string, string>>;

const COMMON_REMEDIES: Remedies = {
  registry: ": load it with --plugin",
  memlimit: "; --memlimit raises it",
  filters: "",
  trailing: "",
};

function describeLibraryError(error: LzmaError, remedies: Remedies): string {
  // A plug-in may bring an older copy of the core, whose errors have no fault.
  const { code, reason, fault = reason, option = "", offset } = error;
  // A wrong value needs no remedy beyond what its fault says.
  const remedy = code === "OPTIONS" && option !== "registry" ? "" : (remedies[option] ?? COMMON_REMEDIES[option]);
  if (remedy === undefined) return error.message;
  return fault + remedy + (offset === undefined ? "" : ` (offset ${offset})`);
}

/** An error in words for the terminal, without Node's codes. `remedies` are those of the command's own flags. */
export function describeFailure(error: unknown, remedies: Remedies = {}): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof LzmaError) return describeLibraryError(error, remedies);
  const words = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return words ? words.charAt(0).toUpperCase() + words.slice(1) : error.message;
}
