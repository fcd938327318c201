import type { Flag } from "../arguments/flag.js";
import { applyFlags } from "../arguments/getopt.js";
import { STDIN } from "../settings.js";
import { FLAG_GROUPS, FOREIGN_FLAGS, METHOD, TOUCH } from "./flags.js";
import { type Command, DEFAULT_SETTINGS, type Invocation, PASSWORD_ADVICE, type Settings } from "./settings.js";

const COMMANDS: readonly Command[] = ["create", "add", "delete", "list", "extract", "test"];
const WRITERS: readonly (string | undefined)[] = ["create", "add", "delete"];

/** The settings, the operands, and the flags that were used. */
function read(args: readonly string[], isForWriting: boolean): [Settings, string[], Set<Flag<Settings>>] {
  const settings = { ...DEFAULT_SETTINGS };
  const flags = Object.values(FLAG_GROUPS)
    .flat()
    .map((flag) => (flag === (isForWriting ? TOUCH : METHOD) ? { ...flag, names: flag.names.slice(1) } : flag));
  const used = new Set<Flag<Settings>>();
  const isSettled = (flag: Flag<Settings>): boolean => {
    used.add(flag);
    return settings.query !== undefined;
  };
  return [settings, applyFlags(flags, args, settings, { isSettled }), used];
}

/** What -m means depends on the command, and which word is the command may depend on what -m means. */
function readForCommand(args: readonly string[]): ReturnType<typeof read> {
  const isLikelyWriter = WRITERS.includes(args.find((arg) => COMMANDS.includes(arg as Command)));
  for (const isForWriting of [isLikelyWriter, !isLikelyWriter]) {
    try {
      const reading = read(args, isForWriting);
      if (WRITERS.includes(reading[1][0]) === isForWriting) return reading;
    } catch {
      // If neither way makes sense, the likelier one's mistake is reported below.
    }
  }
  return read(args, isLikelyWriter);
}

function refuseConflicts({ command, archive, names, settings }: Invocation): void {
  if (WRITERS.includes(command) && names.length === 0) {
    throw new Error(command === "delete" ? "Expected the entries to delete" : "Expected the files to pack");
  }
  if (names.includes("")) throw new Error("A name is empty");
  if (archive === STDIN && (command === "add" || command === "delete"))
    throw new Error(`${command} needs an archive's file`);
  if (archive === STDIN && settings.volumeSize) throw new Error("Standard output cannot be split into volumes");
  if (settings.keepGoing && (settings.toStdout || settings.isFlat))
    throw new Error("--keep-going goes with neither -O nor --flat");
  if (settings.strip && settings.isFlat) throw new Error("--strip-components does not go with --flat");
}

type Reading = Invocation | "help" | "version" | Error;

function interpret(args: readonly string[]): Reading {
  try {
    const [settings, [word, ...names], used] = readForCommand(args);
    if (settings.query) return settings.query;
    const command = COMMANDS.find((name) => name === word);
    if (!command)
      throw new Error(
        `Expected create, list or extract, or else add, delete or test${word === undefined ? "" : `, not '${word}'`}`,
      );
    const foreign = FOREIGN_FLAGS[command].flat().find(({ sets }) => [...used].some((flag) => flag.sets === sets));
    if (foreign) throw new Error(`The option '${foreign.names[0]}' does not go with ${command}`);
    const archive = settings.archive ?? names.shift();
    if (!archive) throw new Error("Expected the name of an archive");
    const invocation = { command, archive, names, settings };
    refuseConflicts(invocation);
    return invocation;
  } catch (error) {
    return error as Error;
  }
}

/** What the arguments ask for, or what is wrong with them. That never shows a letter of 7-Zip's `-pSECRET`. */
export function parseInvocation(args: readonly string[]): Reading {
  const reading = interpret(args);
  const isFaultOfPassword =
    reading instanceof Error && !(interpret(args.filter((arg) => !/^-p./.test(arg))) instanceof Error);
  if (!isFaultOfPassword) return reading;
  return new Error(`-p takes no password; ${PASSWORD_ADVICE}`);
}
