import { basename } from "node:path";
import { defaultRegistry } from "@xzkit/core";
import { Skipped } from "./failures.js";
import type { Settings } from "./settings.js";

/** How the command names a registered container and its files. One without a row works too, given -S or -c. */
interface Naming {
  /** The container's name. */
  format: string;
  /** What else -F accepts for it. */
  aliases?: readonly string[];
  /** Each suffix, and what takes its place after decompressing. New files get the first. */
  suffixes: Readonly<Record<string, string>>;
}

const NAMINGS: readonly Naming[] = [
  { format: "xz", suffixes: { ".xz": "", ".txz": ".tar" } },
  { format: "lzma", aliases: ["alone"], suffixes: { ".lzma": "", ".tlz": ".tar" } },
  { format: "lzip", suffixes: { ".lz": "" } },
  { format: "bz2", aliases: ["bzip2"], suffixes: { ".bz2": "", ".tbz2": ".tar", ".tbz": ".tar" } },
];

/** The library's name for the format that -F asks for. It is "auto" only where files are read. */
export function formatOf({ format: typed, mode }: Settings): string {
  if (typed === "auto") return mode === "compress" ? "xz" : typed;
  const format = NAMINGS.find(({ aliases }) => aliases?.includes(typed))?.format ?? typed;
  if (format === "raw" || defaultRegistry.findContainer(format)) return format;
  const choices = ["auto", ...defaultRegistry.containers().map(({ name }) => name), "raw"];
  throw new Error(`Unknown format '${typed}'; the choices are ${choices.join(", ")}`);
}

/** The name of the file that `path` turns into. */
export function targetName(path: string, settings: Settings): string {
  const format = formatOf(settings);
  const isCompressing = settings.mode === "compress";
  // As in xz, any format's suffix comes off a file, whatever is in it.
  const namings = NAMINGS.filter((naming) => (isCompressing ? naming.format === format : format !== "raw"));
  const known = namings.flatMap(({ suffixes }) => Object.entries(suffixes));
  const suffixes = settings.suffix === undefined ? known : [...known, [settings.suffix, ""] as const];
  const newSuffix = settings.suffix ?? known[0]?.[0];
  if (newSuffix === undefined) throw new Error(`The ${format} format has no suffix; give one with -S, or use -c`);

  // A file called just ".xz" has no suffix: nothing would be left of its name.
  const [suffix, replacement] = suffixes.find(([suffix]) => path.endsWith(suffix) && basename(path) !== suffix) ?? [];
  if (isCompressing) {
    if (suffix) throw new Skipped(`Already has the suffix ${suffix}`);
    return path + newSuffix;
  }
  if (!suffix) throw new Skipped("Has an unknown suffix");
  return path.slice(0, -suffix.length) + replacement;
}
