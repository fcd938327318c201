import { InvalidArgumentError } from "commander";
import type { Settings } from "./settings.js";

/** One of xz's flags. They apply in the order typed, so the last of two that disagree wins. */
export interface Flag {
  /** In commander's syntax. The first is the one that the help shows. */
  spellings: string[];
  /** Without it the flag is left out of the help. */
  help?: string;
  /** The settings that it changes. */
  read(value: string): Partial<Settings>;
}

const MAX_THREADS = 16384;

function parseThreads(value: string): number {
  if (value === "max") return MAX_THREADS;
  if (/^\+?\d+$/.test(value) && Number(value) <= MAX_THREADS) return Number(value);
  throw new InvalidArgumentError(`Expected a whole number from 0 to ${MAX_THREADS}.`);
}

const middleLevels = [1, 2, 3, 4, 5, 6, 7, 8].map(
  (level): Flag => ({ spellings: [`-${level}`], read: () => ({ level }) }),
);

export const FLAGS: readonly Flag[] = [
  { spellings: ["-z, --compress"], help: "compress (the default)", read: () => ({ mode: "compress" }) },
  { spellings: ["-d, --decompress", "--uncompress"], help: "decompress", read: () => ({ mode: "decompress" }) },
  { spellings: ["-t, --test"], help: "verify compressed files, and write nothing", read: () => ({ mode: "test" }) },
  { spellings: ["-k, --keep"], help: "keep the input files", read: () => ({ keep: true }) },
  {
    spellings: ["-f, --force"],
    help: "overwrite files and follow links; with -dc, copy input that is not compressed",
    read: () => ({ force: true }),
  },
  {
    spellings: ["-c, --stdout", "--to-stdout"],
    help: "write to standard output, and keep the input files",
    read: () => ({ toStdout: true }),
  },
  {
    spellings: ["-0, --fast"],
    help: "the fastest of the presets -0 to -9; the default is -6",
    read: () => ({ level: 0 }),
  },
  ...middleLevels,
  { spellings: ["-9, --best"], help: "the preset with the largest dictionary", read: () => ({ level: 9 }) },
  { spellings: ["-e, --extreme"], help: "spend more time for a smaller result", read: () => ({ extreme: true }) },
  {
    spellings: ["-T, --threads <count>"],
    help: "use at most this many threads; 0, the default, is one for each core",
    read: (value) => ({ threads: parseThreads(value) }),
  },
];
