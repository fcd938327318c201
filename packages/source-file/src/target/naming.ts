import { linkSync, lstatSync, type PathLike, renameSync, unlinkSync } from "node:fs";
import { printable } from "@xzkit/core";

/** The error that the file system would give, had the write been tried. */
export function alreadyExists(path: string): NodeJS.ErrnoException {
  const message = `EEXIST: "${printable(path)}" already exists; overwrite replaces it`;
  return Object.assign(new Error(message), { code: "EEXIST", path });
}

/**
 * Whether the system failed with one of these codes.
 *
 * @internal
 */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** A name for unfinished work. It is not made from the final name, which may already be as long as a name can be. */
export function temporaryName(): string {
  return `.xzkit-${crypto.randomUUID()}.tmp`;
}

/** Moves a file to a name that must be free. Unlike a rename, it fails with `EEXIST` if the name has been taken. */
export function moveToVacantName(from: PathLike, to: PathLike): void {
  try {
    linkSync(from, to);
  } catch (error) {
    if (hasCode(error, "EEXIST", "EXDEV")) throw error;
    // Some file systems have no hard links. There, looking and moving are two steps.
    if (lstatSync(to, { throwIfNoEntry: false })) throw alreadyExists(String(to));
    renameSync(from, to);
    return;
  }
  unlinkSync(from);
}

const TEMPORARY_PART = /(^|[/\\])\.xzkit-/;

/**
 * Makes an error of the file system about a temporary name speak of the path that the user knows.
 *
 * @internal
 */
export function namingPath(error: unknown, path: string): unknown {
  const failure = error as NodeJS.ErrnoException & { dest?: string };
  if (!failure?.syscall || ![failure.path, failure.dest].some((each) => TEMPORARY_PART.test(each ?? ""))) return error;
  const message = `${failure.message.split(", ")[0]}, ${failure.syscall} '${printable(path)}'`;
  failure.stack = failure.stack?.replace(failure.message, () => message);
  Reflect.deleteProperty(failure, "dest");
  return Object.assign(failure, { message, path });
}
