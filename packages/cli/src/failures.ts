import { getSystemErrorMap } from "node:util";
import { LzmaError } from "@xzkit/core";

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

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** An error in words for the terminal, without Node's codes and the library's advice on its options. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof LzmaError && error.code === "TRAILING_DATA") {
    return `Other bytes follow the end of the compressed data (offset ${error.offset})`;
  }
  if (error instanceof LzmaError) {
    return error.message
      .replace("import its package and pass it to registerFilter()", "load it with --plugin")
      .replace(/^options\.\w+: /, "");
  }
  const words = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return words ? words.charAt(0).toUpperCase() + words.slice(1) : error.message;
}
