export const PROGRAM = "xzkit";
/** The operand that stands for standard input. */
export const STDIN = "-";

export type Mode = "compress" | "decompress" | "test" | "list" | "recover";

/** Something to print in the place of any work. */
export type Query = "help" | "long-help" | "version" | "info-memory" | "filters-help";

/** How much is said. Each -v is a step up and each -q a step down. */
export const Verbosity = { silent: 0, errors: 1, warnings: 2, verbose: 3, debug: 4 } as const;

/** Bytes, or a share of the machine's memory. */
export type MemoryLimit = number | { percent: number };

/** One item of --block-list. */
export interface ListedBlock {
  size: number;
  /** N of --filtersN, or 0 for the main chain. */
  chain: number;
}

/** What the command line asks for. */
export interface Settings {
  mode: Mode;
  query?: Query;
  toStdout: boolean;
  keep: boolean;
  force: boolean;
  singleStream: boolean;
  sparse: boolean;
  /** Whether a target is synced before its source is removed. */
  sync: boolean;
  suffix?: string;
  /** Where further names come from: standard input if there is no `path`. */
  fileList?: { path: string | undefined; terminator: "\n" | "\0" };

  format: string;
  check?: string;
  ignoreCheck: boolean;
  level: number | "best";
  extreme: boolean;
  autoFilters: boolean;
  /** The filter string of --filters. */
  filterString?: string;
  /** A filter string for each flag such as --x86. */
  filterFlags: readonly string[];
  numberedChains: Readonly<Record<number, string>>;
  plugins: readonly string[];
  blockSize?: number;
  blockList?: readonly ListedBlock[];
  /** In milliseconds. */
  flushTimeout?: number;

  threads: number;
  compressLimit?: MemoryLimit;
  decompressLimit?: MemoryLimit;
  threadedDecompressLimit?: MemoryLimit;
  adjust: boolean;

  verbosity: number;
  warningsCount: boolean;
  robot: boolean;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  mode: "compress",
  toStdout: false,
  keep: false,
  force: false,
  singleStream: false,
  sparse: true,
  sync: true,
  format: "auto",
  ignoreCheck: false,
  level: 6,
  extreme: false,
  autoFilters: false,
  filterFlags: [],
  numberedChains: {},
  plugins: [],
  threads: 0,
  adjust: true,
  verbosity: Verbosity.warnings,
  warningsCount: true,
  robot: false,
};

/** Whether a named file's result goes to a file beside it. */
export function writesFiles({ mode, toStdout }: Settings): boolean {
  return mode !== "test" && mode !== "list" && !toStdout;
}
