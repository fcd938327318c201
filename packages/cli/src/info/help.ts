import { type Flag, needsValue } from "../arguments/flag.js";
import { FLAG_GROUPS, FLAGS } from "../arguments/flags.js";
import { PROGRAM } from "../settings.js";

const WIDTH = 80;
const HELP_COLUMN = 26;
/** 5.6.0 in xz's numbering: the release whose flags the command takes. */
const XZ_VERSION = 50060002;

function spellingOf(flag: Flag): string {
  const short = flag.names.find((name) => !name.startsWith("--"));
  const long = flag.names.find((name) => name.startsWith("--"));
  const value = needsValue(flag) ? `=${flag.value}` : (flag.value?.replace("[", "[=") ?? "");
  return `  ${short ? `${short},` : "   "} ${long}${value}`;
}

function linesOf(flag: Flag): string[] {
  const spelling = spellingOf(flag);
  const wrapped = flag.help?.match(new RegExp(`\\S.{0,${WIDTH - HELP_COLUMN - 1}}(?= |$)`, "g")) ?? [];
  const lines = wrapped.map((line) => " ".repeat(HELP_COLUMN) + line);
  const [first, ...rest] = lines;
  if (first === undefined) return [];
  return spelling.length + 2 > HELP_COLUMN ? [spelling, ...lines] : [spelling + first.slice(spelling.length), ...rest];
}

export function helpText(isLong: boolean): string {
  const flags = isLong
    ? Object.entries(FLAG_GROUPS).flatMap(([heading, group]) => ["", `${heading}:`, ...group.flatMap(linesOf)])
    : ["", ...FLAGS.filter(({ isBasic }) => isBasic).flatMap(linesOf)];
  return [
    `Usage: ${PROGRAM} [OPTION]... [FILE]...`,
    "Compress files to .xz, or decompress them. The flags are those of xz.",
    ...flags,
    "",
    "With no FILE, or with -, read standard input and write standard output.",
    ...(isLong ? ["A size may end in KiB, MiB or GiB. XZ_DEFAULTS and XZ_OPT may hold flags."] : []),
    "The exit status is 0 for success, 1 after an error, and 2 after only warnings.",
  ].join("\n");
}

export function versionText(version: string, robot: boolean): string {
  if (!robot) return `${PROGRAM} ${version}`;
  return `XZ_VERSION=${XZ_VERSION}\nLIBLZMA_VERSION=${XZ_VERSION}\nXZKIT_VERSION=${version}`;
}
