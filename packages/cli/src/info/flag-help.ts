import { type Flag, needsValue } from "../arguments/flag.js";

const WIDTH = 80;
const HELP_COLUMN = 26;

function spellingOf<Target>(flag: Flag<Target>): string {
  const short = flag.names.find((name) => !name.startsWith("--"));
  const long = flag.names.find((name) => name.startsWith("--"));
  const value = needsValue(flag) ? `=${flag.value}` : (flag.value?.replace("[", "[=") ?? "");
  return `  ${short ? `${short},` : "   "} ${long}${value}`;
}

export function linesOf<Target>(flag: Flag<Target>): string[] {
  const spelling = spellingOf(flag);
  const wrapped = flag.help?.match(new RegExp(`\\S.{0,${WIDTH - HELP_COLUMN - 1}}(?= |$)`, "g")) ?? [];
  const lines = wrapped.map((line) => " ".repeat(HELP_COLUMN) + line);
  const [first, ...rest] = lines;
  if (first === undefined) return [];
  return spelling.length + 2 > HELP_COLUMN ? [spelling, ...lines] : [spelling + first.slice(spelling.length), ...rest];
}

export function linesOfGroups<Target>(groups: Readonly<Record<string, readonly Flag<Target>[]>>): string[] {
  return Object.entries(groups).flatMap(([heading, group]) => ["", `${heading}:`, ...group.flatMap(linesOf)]);
}
