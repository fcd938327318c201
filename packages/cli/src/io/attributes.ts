import { type BigIntStats, fchmodSync, fchownSync, fstatSync, futimesSync } from "node:fs";
import { describeFailure } from "../failures.js";

const UNCHANGED = -1;
/** In seconds. More than a float can fall short of a time by, and too little to reach the next microsecond. */
const HALF_A_MICROSECOND = 5e-7;

/** For a file in another group than its source's: the group and others get only what both had. */
function narrowed(mode: number): number {
  const shared = (mode >> 3) & mode & 0o7;
  return (mode & 0o700) | (shared << 3) | shared;
}

function dividedUp(nanoseconds: bigint, unit: bigint): number {
  return Number(nanoseconds / unit + (nanoseconds % unit > 0n ? 1n : 0n));
}

/** Node takes a negative number for "now", so a time before 1970 must be a Date, which has only milliseconds. */
function timeOf(nanoseconds: bigint): number | Date {
  return nanoseconds < 0n ? new Date(dividedUp(nanoseconds, 1_000_000n)) : dividedUp(nanoseconds, 1000n) / 1e6;
}

/** Node sets no nanoseconds, and rounds down. But a target that is older than its source is one that make rebuilds. */
function copyTimes(descriptor: number, { atimeNs, mtimeNs }: BigIntStats): void {
  const modified = timeOf(mtimeNs);
  futimesSync(descriptor, timeOf(atimeNs), modified);
  if (typeof modified !== "number" || fstatSync(descriptor, { bigint: true }).mtimeNs >= mtimeNs) return;
  futimesSync(descriptor, timeOf(atimeNs), modified + HALF_A_MICROSECOND);
}

/** Gives an open file the owner, group, permissions and times of its source, as far as the system allows. */
export function copyAttributes(descriptor: number, source: BigIntStats, warn: (message: string) => void): void {
  function set(what: string, action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      warn(`Cannot set the ${what}: ${describeFailure(error)}`);
      return false;
    }
  }

  const [owner, group, mode] = [Number(source.uid), Number(source.gid), Number(source.mode)];
  const { uid, gid } = fstatSync(descriptor);
  const mayGiveAway = process.geteuid?.() === 0;
  if (mayGiveAway && uid !== owner) set("owner", () => fchownSync(descriptor, owner, UNCHANGED));
  const hasGroup = gid === group || set("group", () => fchownSync(descriptor, UNCHANGED, group));
  set("permissions", () => fchmodSync(descriptor, hasGroup ? mode & 0o777 : narrowed(mode)));
  set("times", () => copyTimes(descriptor, source));
}
