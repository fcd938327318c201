import { fchmodSync, fchownSync, fstatSync, futimesSync, type Stats } from "node:fs";
import { describeFailure } from "../failures.js";

const UNCHANGED = -1;

/** For a file in another group than its source's: the group and others get only what both had. */
function narrowed(mode: number): number {
  const shared = (mode >> 3) & mode & 0o7;
  return (mode & 0o700) | (shared << 3) | shared;
}

/** Node takes a negative number for "now", so a time before 1970 must be a Date, which has only milliseconds. */
function timeOf(milliseconds: number): number | Date {
  return milliseconds < 0 ? new Date(milliseconds) : milliseconds / 1000;
}

/** Gives an open file the owner, group, permissions and times of its source, as far as the system allows. */
export function copyAttributes(descriptor: number, source: Stats, warn: (message: string) => void): void {
  function set(what: string, action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      warn(`Cannot set the ${what}: ${describeFailure(error)}`);
      return false;
    }
  }

  const { uid, gid } = fstatSync(descriptor);
  const mayGiveAway = process.geteuid?.() === 0;
  if (mayGiveAway && uid !== source.uid) set("owner", () => fchownSync(descriptor, source.uid, UNCHANGED));
  const hasGroup = gid === source.gid || set("group", () => fchownSync(descriptor, UNCHANGED, source.gid));
  set("permissions", () => fchmodSync(descriptor, hasGroup ? source.mode & 0o777 : narrowed(source.mode)));
  set("times", () => futimesSync(descriptor, timeOf(source.atimeMs), timeOf(source.mtimeMs)));
}
