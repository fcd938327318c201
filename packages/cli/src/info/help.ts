import { FLAG_GROUPS, FLAGS } from "../arguments/flags.js";
import { PROGRAM } from "../settings.js";
import { linesOf, linesOfGroups } from "./flag-help.js";

/** 5.8.0 in xz's numbering: the release whose flags the command takes. */
const XZ_VERSION = 50080002;

export function helpText(isLong: boolean): string {
  const flags = isLong ? linesOfGroups(FLAG_GROUPS) : ["", ...FLAGS.filter(({ isBasic }) => isBasic).flatMap(linesOf)];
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
