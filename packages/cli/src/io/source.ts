import { type BigIntStats, closeSync, constants, fstatSync, lstatSync, openSync, statSync, unlinkSync } from "node:fs";
import { systemPath } from "@xzkit/source-file";
import { describeFailure, Skipped } from "../failures.js";
import { type Settings, writesFiles } from "../settings.js";
import { needsStream, readChunks } from "./descriptor.js";

// Windows lacks all but the first.
const { O_RDONLY, O_NOCTTY = 0, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = constants;
const SETUID_SETGID_STICKY = 0o7000n;
/** Plain numbers would round the nanoseconds of times. */
const EXACT = { bigint: true } as const;

/** An open input. */
export interface Source {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Known only for a regular file. */
  readonly size?: number;
  /** Absent for standard input. */
  readonly file?: SourceFile;
  close(): void;
}

export interface SourceFile {
  readonly path: string;
  readonly stats: BigIntStats;
  readonly descriptor: number;
}

function sizeOf(stats: BigIntStats): number | undefined {
  return stats.isFile() ? Number(stats.size) : undefined;
}

function needsRegularFile(settings: Settings): boolean {
  return writesFiles(settings) || settings.mode === "list" || settings.mode === "recover";
}

export function openStandardInput(): Source {
  if (!needsStream(0)) return { chunks: readChunks(0), size: sizeOf(fstatSync(0, EXACT)), close: () => {} };
  const { stdin } = process;
  // Destroyed, or a writer that stays silent after bad data would keep us waiting.
  return { chunks: stdin.destroyed ? (async function* () {})() : stdin, close: () => stdin.destroy() };
}

/** Whether the file will be removed without -f, so that it must be one whose removal loses nothing. */
function isGuarded(settings: Settings): boolean {
  return writesFiles(settings) && !settings.force && !settings.keep;
}

function objectionTo(stats: BigIntStats, settings: Settings): string | undefined {
  if (stats.isDirectory()) return "Is a directory";
  if (stats.isSymbolicLink()) return "Is a symbolic link";
  if (needsRegularFile(settings) && !stats.isFile()) return "Is not a regular file";
  if (!isGuarded(settings)) return undefined;
  if (stats.mode & SETUID_SETGID_STICKY) return "Has the setuid, setgid or sticky bit";
  return stats.nlink > 1 ? "Has more than one hard link" : undefined;
}

function accept(stats: BigIntStats, settings: Settings): BigIntStats {
  const objection = objectionTo(stats, settings);
  if (objection) throw new Skipped(objection);
  return stats;
}

export function openSourceFile(path: string, settings: Settings): Source {
  if (path === "") throw new Error("The file name is empty");
  accept((isGuarded(settings) ? lstatSync : statSync)(systemPath(path), EXACT), settings);
  // The flags and the second look cover a file that is swapped for a link or a pipe in between.
  const flags = (isGuarded(settings) ? O_NOFOLLOW : 0) | (needsRegularFile(settings) ? O_NONBLOCK : 0);
  const descriptor = openSync(systemPath(path), O_RDONLY | O_NOCTTY | flags);
  try {
    const stats = accept(fstatSync(descriptor, EXACT), settings);
    const file = { path, stats, descriptor };
    return { chunks: readChunks(descriptor), size: sizeOf(stats), file, close: () => closeSync(descriptor) };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** Removes a file whose result is complete, unless it is no longer what was read. */
export function removeSource({ path, stats }: SourceFile, warn: (message: string) => void): void {
  try {
    const now = statSync(systemPath(path), EXACT);
    const isSame = (["dev", "ino", "size", "mtimeNs"] as const).every((field) => now[field] === stats[field]);
    if (isSame) unlinkSync(systemPath(path));
    else warn("Changed or moved while it was read, so it is not removed");
  } catch (error) {
    warn(`Cannot be removed: ${describeFailure(error)}`);
  }
}
