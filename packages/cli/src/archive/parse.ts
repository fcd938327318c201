import type { Flag } from "../arguments/flag.js";
import { applyFlags } from "../arguments/getopt.js";
import { FLAG_GROUPS, FOREIGN_FLAGS } from "./flags.js";
import { type Command, DEFAULT_SETTINGS, type Invocation, type Settings } from "./settings.js";

const COMMANDS: readonly Command[] = ["create", "list", "extract"];

/** The settings, the operands, and the flags that were used. */
function read(args: readonly string[]): [Settings, string[], Set<Flag<Settings>>] {
  const settings = { ...DEFAULT_SETTINGS };
  const flags = Object.values(FLAG_GROUPS).flat();
  const used = new Set<Flag<Settings>>();
  const isSettled = (flag: Flag<Settings>): boolean => {
    used.add(flag);
    return settings.query !== undefined;
  };
  return [settings, applyFlags(flags, args, settings, { isSettled }), used];
}

/** What the arguments ask for, or what is wrong with them. */
export function parseInvocation(args: readonly string[]): Invocation | "help" | "version" | Error {
  try {
    const [settings, [word, ...names], used] = read(args);
    if (settings.query) return settings.query;
    const command = COMMANDS.find((name) => name === word);
    if (!command) throw new Error(`Expected create, list or extract${word === undefined ? "" : `, not '${word}'`}`);
    const foreign = FOREIGN_FLAGS[command].flat().find((flag) => used.has(flag));
    if (foreign) throw new Error(`The option '${foreign.names[0]}' does not go with ${command}`);
    const archive = settings.archive ?? names.shift();
    if (!archive) throw new Error("Expected the name of an archive");
    if (command === "create" && names.length === 0) throw new Error("Expected the files to pack");
    if (names.includes("")) throw new Error("A name is empty");
    return { command, archive, names, settings };
  } catch (error) {
    return error as Error;
  }
}
