import type { Flag } from "../arguments/flag.js";
import { parseNumber, parseThreads } from "../arguments/values.js";
import { Verbosity } from "../settings.js";
import { parseMethodSwitch } from "./method-switch.js";
import type { Command, Settings } from "./settings.js";

type Flags = readonly Flag<Settings>[];
type Limit = "maxEntries" | "maxHeaderSize" | "maxOutputSize" | "maxSpoolSize";

function limit(name: string, value: string, help: string, field: Limit): Flag<Settings> {
  return { names: [name], value, help, sets: (text) => ({ [field]: parseNumber(text) }) };
}

/** An empty name is most likely a shell variable that is not set. */
function parseName(text: string): string {
  if (text === "") throw new Error("expected a name");
  return text;
}

function parseMask(text: string): number {
  if (!/^0?[0-7]{1,3}$/.test(text)) throw new Error("expected octal permission bits, such as 022");
  return Number.parseInt(text, 8);
}

const GENERAL: Flags = [
  { names: ["-f", "--file"], value: "ARCHIVE", help: "the archive, as tar takes it", sets: (archive) => ({ archive }) },
  {
    names: ["--exclude"],
    value: "NAME",
    help: "leave out what matches, at any depth, and all that is below it",
    sets: (name, { excluded }) => ({ excluded: [...excluded, parseName(name)] }),
  },
  {
    names: ["-T", "--threads"],
    value: "COUNT",
    help: "use at most this many threads; 0, the default, is one for each core",
    sets: (value) => ({ threads: parseThreads(value) }),
  },
  {
    names: ["--memlimit"],
    value: "SIZE",
    help: "the most memory for the coders; 0, the default, is no limit",
    sets: (value) => ({ memlimit: parseNumber(value) || undefined }),
  },
  {
    names: ["--plugin"],
    value: "MODULE",
    help: "load the archive formats, methods and filters of a file or package",
    sets: (name, { plugins }) => ({ plugins: [...plugins, parseName(name)] }),
  },
  {
    names: ["-v", "--verbose"],
    help: "name each entry; with list, describe it",
    sets: { verbosity: Verbosity.verbose },
  },
  { names: ["-q", "--quiet"], help: "hide warnings and progress", sets: { verbosity: Verbosity.errors } },
  {
    names: ["--password-file"],
    value: "FILE",
    help: "take the password from this file's first line, not from XZKIT_PASSWORD or the terminal",
    sets: (file) => ({ passwordFile: parseName(file) }),
  },
  // An abbreviation that --method would make ambiguous.
  { names: ["--me"], value: "SIZE", sets: (value) => ({ memlimit: parseNumber(value) || undefined }) },
  { names: ["-h", "--help"], help: "show this help", sets: { query: "help" } },
  { names: ["-V", "--version"], help: "show the version", sets: { query: "version" } },
];

const WRITING: Flags = [
  {
    names: ["-C", "--directory", "--cwd"],
    value: "FOLDER",
    help: "take the files from this folder, or extract into it",
    sets(cwd, settings) {
      if (settings.cwd !== undefined) throw new Error("only one folder can be given");
      return { cwd: parseName(cwd) };
    },
  },
  { names: ["--overwrite"], help: "replace an existing archive, or existing files", sets: { overwrite: true } },
];

/** The two flags that -m can be: 7-Zip's where an archive is written, and tar's where it is read. */
export const METHOD: Flag<Settings> = {
  names: ["-m", "--method"],
  value: "SWITCH",
  help: "one of 7-Zip's: -mx9, -m0=PPMd:o=8, -ms=off, -mf=BCJ2, -mqs, -mhe=off",
  sets: parseMethodSwitch,
};
export const TOUCH: Flag<Settings> = {
  names: ["-m", "--touch"],
  help: "do not set the archive's times",
  sets: { keepTimes: false },
};

const CREATING: Flags = [
  { names: ["-0", "--fast"], help: "the fastest of the presets -0 to -9; the default is -6", sets: { level: 0 } },
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((level) => ({ names: [`-${level}`], sets: { level } })),
  { names: ["-9", "--best"], help: "the preset with the largest dictionary", sets: { level: 9 } },
  { names: ["-e", "--extreme"], help: "spend more time for a smaller result", sets: { extreme: true } },
  { names: ["--smallest"], help: "spend the most time, for the smallest result", sets: { level: "best" } },
  METHOD,
  {
    names: ["--volume-size"],
    value: "SIZE",
    help: "split the archive into ARCHIVE.001, ARCHIVE.002 and so on",
    sets: (value) => ({ volumeSize: parseNumber(value, 1, Number.MAX_SAFE_INTEGER) }),
  },
];

const ADDING: Flags = [
  { names: ["--dereference", "--follow"], help: "pack what symbolic links point to", sets: { follow: true } },
  // An abbreviation that --format would make ambiguous.
  { names: ["--fo"], sets: { follow: true } },
  {
    names: ["--format"],
    value: "NAME",
    help: "7z, zip, tar, tar.xz, tar.gz or another, whatever the suffix",
    sets: (format) => ({ format: parseName(format) }),
  },
  {
    names: ["--encrypt"],
    help: "encrypt a 7z or ZIP archive, and ask for a password if none is given",
    sets: { encrypts: true },
  },
];

const EXTRACTING: Flags = [
  {
    names: ["--strip-components"],
    value: "COUNT",
    help: "drop this many leading parts of each name",
    sets: (value) => ({ strip: parseNumber(value, 0, Number.MAX_SAFE_INTEGER) }),
  },
  { names: ["-p", "--preserve-permissions"], help: "do not apply the umask", sets: { modeMask: 0 } },
  // An abbreviation that other flags would make ambiguous.
  { names: ["--p"], sets: { modeMask: 0 } },
  {
    names: ["--mode-mask"],
    value: "OCTAL",
    help: "clear these permission bits, in place of the umask",
    sets: (value) => ({ modeMask: parseMask(value) }),
  },
  { names: ["--same-owner"], help: "set the archive's user and group numbers", sets: { preserveOwner: true } },
  TOUCH,
  // An abbreviation that --to-stdout would make ambiguous.
  { names: ["--to"], sets: { keepTimes: false } },
  { names: ["-O", "--to-stdout"], help: "write the files' content to standard output", sets: { toStdout: true } },
  { names: ["--flat"], help: "put every file straight into the folder, without its path", sets: { isFlat: true } },
  {
    names: ["--keep-outside-links"],
    help: "make symbolic links even if they may point outside the folder",
    sets: { outsideLinks: "keep" },
  },
  { names: ["--skip-outside-links"], help: "leave such links out, with a warning", sets: { outsideLinks: "skip" } },
  // Abbreviations that --keep-going would make ambiguous.
  { names: ["--k", "--ke", "--kee", "--keep", "--keep-"], sets: { outsideLinks: "keep" } },
  { names: ["--keep-going"], help: "extract what can be read of a damaged archive", sets: { keepGoing: true } },
  { names: ["--skip-symlinks"], help: "make no symbolic links", sets: { symlinks: "skip" } },
  limit("--max-output-size", "SIZE", "the most content in all; the default is 64GiB", "maxOutputSize"),
];

const LISTING: Flags = [
  { names: ["-l", "--long"], help: "describe each entry, with its packed size and method", sets: { listing: "long" } },
  { names: ["--json"], help: "the same as a JSON array", sets: { listing: "json" } },
];

const READING: Flags = [
  {
    names: ["--name-encoding"],
    value: "LABEL",
    help: "the encoding of names that are not UTF-8, such as cp866",
    sets: (nameEncoding) => ({ nameEncoding }),
  },
  {
    names: ["-i", "--ignore-zeros"],
    help: "read on past the end of a tar archive, as joined ones need",
    sets: { ignoreZeros: true },
  },
  limit("--max-spool-size", "SIZE", "the largest 7z or ZIP archive from a pipe; the default is 64GiB", "maxSpoolSize"),
  limit("--max-entries", "COUNT", "the most entries; the default is 1000000", "maxEntries"),
  limit("--max-header-size", "SIZE", "the largest header; the default is 64MiB", "maxHeaderSize"),
];

/** Every flag, under its heading in the help. */
export const FLAG_GROUPS: Readonly<Record<string, Flags>> = {
  "For create, add and extract": WRITING,
  "For create and add": ADDING,
  "For create, add and delete": CREATING,
  "For extract": EXTRACTING,
  "For list": LISTING,
  "For all but create": READING,
  "For all": GENERAL,
};

/** The flags that each command has no use for. */
export const FOREIGN_FLAGS: Readonly<Record<Command, readonly Flags[]>> = {
  create: [EXTRACTING, LISTING, READING],
  add: [EXTRACTING, LISTING],
  delete: [WRITING, ADDING, EXTRACTING, LISTING],
  list: [WRITING, ADDING, CREATING, EXTRACTING],
  extract: [ADDING, CREATING, LISTING],
  test: [WRITING, ADDING, CREATING, EXTRACTING, LISTING],
};
