import { LzmaError, printable } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";

/** An option that lifts a refusal, and the advice to use it. */
export type Remedy = readonly [option: string, advice: string];

export const LEAVE_OUT: Remedy = ["filter", "leave it out with filter"];
export const STRIP_ROOTS: Remedy = ["absoluteNames", 'absoluteNames: "strip" puts it below the destination'];
export const ALLOW_LINK: Remedy = [
  "outsideLinks",
  'outsideLinks: "skip" leaves it out, and outsideLinks: "keep" allows that',
];

export function unsafe(name: string, cause: string, remedy?: Remedy): LzmaError {
  const fault = `The entry ${quoted(name)} ${cause}`;
  return new LzmaError("UNSAFE_PATH", remedy ? `${fault}; ${remedy[1]}` : fault, { option: remedy?.[0], fault });
}

/** Windows lets few users make symbolic links, and some file systems have none. The error stays the file system's. */
export function cannotLink(name: string, error: unknown): unknown {
  const fault = `The symbolic link ${quoted(name)} cannot be made here`;
  const { code } = error as NodeJS.ErrnoException;
  const message = `${code}: ${fault}; symlinks: "skip" leaves such links out`;
  return Object.assign(error as Error, { message, option: "symlinks", fault });
}

/** The error that the file system would give, had the write been tried. */
export function isAFolder(path: string): NodeJS.ErrnoException {
  const message = `EISDIR: "${printable(path)}" is a folder, and a folder is never replaced`;
  return Object.assign(new Error(message), { code: "EISDIR", path });
}
