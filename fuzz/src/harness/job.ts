// What the supervisor and the worker tell each other.

/** The targets, each with its number of cases in a round. */
export const SHARES = {
  xz: 128,
  lzma: 64,
  "zip-lzma": 32,
  lzip: 48,
  raw: 64,
  bzip2: 32,
  ppmd: 48,
  filters: 64,
  "7z": 48,
  tar: 16,
  "7z-aes": 16,
  zip: 32,
  ar: 16,
  frames: 16,
  recovery: 16,
  encoders: 12,
  writers: 4,
  threads: 0.125,
} as const;

export type TargetName = keyof typeof SHARES;

export interface CaseId {
  target: TargetName;
  index: number;
}

export interface Plan {
  seed: number;
  targets: TargetName[];
  /** The index of each target's first case. */
  from: number;
  cases: number;
  /** The commands get one case in this many, as starting one costs as much as several cases. */
  commandsEvery: number;
}

export interface Job extends Plan {
  /** Holds the copies of the product, and the files for commands. */
  folder: string;
  /** The script that speaks to liblzma and libbz2. */
  libraryScript: string;
  /** How many cases of the plan earlier workers have begun. */
  skip: number;
  /** Slot 0 counts the cases begun. The supervisor sets slot 1 to ask for an end. */
  signals: Int32Array;
  /** A lone case sends its input before it runs, as that is the only way to get it from one that hangs. */
  isReplay: boolean;
}

export interface Failure extends CaseId {
  message: string;
  input?: Uint8Array | undefined;
  /** The options that go with the input. */
  details?: string;
}

/** For each target, how often each thing happened. */
export type Tally = Partial<Record<TargetName, Record<string, number>>>;

export type Message = { tally: Tally } | { failure: Failure } | { input: Uint8Array; details: string };

/** The cases of a plan, in order. The targets take turns. */
export function* casesOf({ targets, from, cases }: Plan): Generator<CaseId> {
  for (let round = 0, count = 0; ; round++) {
    for (const target of targets) {
      for (let at = Math.floor(round * SHARES[target]); at < Math.floor((round + 1) * SHARES[target]); at++) {
        if (count++ === cases) return;
        yield { target, index: from + at };
      }
    }
  }
}
