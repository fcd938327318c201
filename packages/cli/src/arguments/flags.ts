import { type Settings, Verbosity } from "../settings.js";
import { FILTER_FLAGS, PRESET_FLAGS } from "./chain-flags.js";
import type { Flag } from "./flag.js";
import { parseBlockList, parseMemoryLimit, parseNumber, parseSuffix, parseThreads } from "./values.js";

function basic(names: string[], help: string, sets: Flag["sets"]): Flag {
  return { names, help, isBasic: true, sets };
}

function fileList(name: string, terminator: "\n" | "\0", help: string): Flag {
  function sets(path: string, settings: Settings): Partial<Settings> {
    if (settings.fileList) throw new Error("only one list of files can be given");
    return { fileList: { path: path || undefined, terminator } };
  }
  return { names: [name], value: "[FILE]", help, sets };
}

function limit(names: string[], help: string, ...fields: Extract<keyof Settings, `${string}Limit`>[]): Flag {
  const sets: Flag["sets"] = (value) => Object.fromEntries(fields.map((field) => [field, parseMemoryLimit(value)]));
  return { names, value: "LIMIT", help, sets };
}

const OPERATIONS: readonly Flag[] = [
  basic(["-z", "--compress"], "compress (the default)", { mode: "compress" }),
  basic(["-d", "--decompress", "--uncompress"], "decompress", { mode: "decompress" }),
  basic(["-t", "--test"], "verify compressed files, and write nothing", { mode: "test" }),
  basic(["-l", "--list"], "describe .xz files", { mode: "list" }),
  {
    names: ["--recover"],
    help: "save what can be saved of a damaged file as NAME.recovered, and keep it",
    sets: { mode: "recover", keep: true },
  },
];

const FILES: readonly Flag[] = [
  basic(["-k", "--keep"], "keep the input files", { keep: true }),
  basic(["-f", "--force"], "overwrite files and follow links; with -dc, copy plain input", { force: true }),
  basic(["-c", "--stdout", "--to-stdout"], "write to standard output, and keep the input files", { toStdout: true }),
  {
    names: ["-S", "--suffix"],
    value: ".SUFFIX",
    help: "the suffix of compressed files",
    sets: (value) => ({ suffix: parseSuffix(value) }),
  },
  fileList("--files", "\n", "also take names from FILE or standard input, one on each line"),
  fileList("--files0", "\0", "the same, with a null byte after each name"),
  { names: ["--no-sparse"], help: "write runs of zeros out, rather than leave holes", sets: { sparse: false } },
  { names: ["--no-sync"], help: "remove the input without waiting for the disk", sets: { sync: false } },
];

const FORMAT: readonly Flag[] = [
  {
    names: ["-F", "--format"],
    value: "FORMAT",
    help: "auto (the default), xz, lzma, raw, or another that is registered",
    sets: (format) => ({ format }),
  },
  {
    names: ["-C", "--check"],
    value: "CHECK",
    help: "none, crc32, crc64 (the default) or sha256",
    sets: (check) => ({ check }),
  },
  { names: ["--ignore-check"], help: "decompress without verifying the check", sets: { ignoreCheck: true } },
  {
    names: ["--single-stream"],
    help: "stop after the first Stream, whatever follows; implies -k",
    sets: { singleStream: true, keep: true },
  },
  {
    names: ["--block-size"],
    value: "SIZE",
    help: "put at most this much input in a Block",
    sets: (value) => ({ blockSize: parseNumber(value) || undefined }),
  },
  {
    names: ["--block-list"],
    value: "SIZES",
    help: "the size of each Block in turn, with commas between; N:SIZE uses --filtersN",
    sets: (value) => ({ blockList: parseBlockList(value) }),
  },
  {
    names: ["--flush-timeout"],
    value: "MS",
    help: "when the input pauses, flush what has waited this many milliseconds",
    sets: (value) => ({ flushTimeout: parseNumber(value) || undefined }),
  },
];

const RESOURCES: readonly Flag[] = [
  {
    ...basic(["-T", "--threads"], "use at most this many threads; 0, the default, is one for each core", (value) => ({
      threads: parseThreads(value),
    })),
    value: "COUNT",
  },
  limit(
    ["-M", "--memlimit", "--memory"],
    "set the three limits below: a size, a percentage of the memory, or 0 for the default",
    "compressLimit",
    "decompressLimit",
    "threadedDecompressLimit",
  ),
  limit(["--memlimit-compress"], "the most memory for compressing", "compressLimit"),
  limit(["--memlimit-decompress"], "the most memory for decompressing", "decompressLimit"),
  limit(["--memlimit-mt-decompress"], "decompress on fewer threads above this", "threadedDecompressLimit"),
  { names: ["--no-adjust"], help: "fail rather than lower the settings to fit the limit", sets: { adjust: false } },
  { names: ["--info-memory"], help: "show the machine's memory and the limits", sets: { query: "info-memory" } },
];

const MESSAGES: readonly Flag[] = [
  basic(["-q", "--quiet"], "hide warnings and progress; twice, errors too", (_, { verbosity }) => ({
    verbosity: Math.max(verbosity - 1, Verbosity.silent),
  })),
  basic(["-v", "--verbose"], "say more; twice, still more", (_, { verbosity }) => ({
    verbosity: Math.min(verbosity + 1, Verbosity.debug),
  })),
  { names: ["-Q", "--no-warn"], help: "exit with 0 after warnings", sets: { warningsCount: false } },
  { names: ["--robot"], help: "print for programs, with -l, -V or --info-memory", sets: { robot: true } },
  basic(["-h", "--help"], "show the common flags", { query: "help" }),
  basic(["-H", "--long-help"], "show all flags", { query: "long-help" }),
  basic(["-V", "--version"], "show the version", { query: "version" }),
];

/** Every flag, under its heading in the help. */
export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  Operations: OPERATIONS,
  Files: FILES,
  Format: FORMAT,
  Presets: PRESET_FLAGS,
  Filters: FILTER_FLAGS,
  "Threads and memory": RESOURCES,
  Messages: MESSAGES,
};

export const FLAGS: readonly Flag[] = /* @__PURE__ */ Object.values(FLAG_GROUPS).flat();
