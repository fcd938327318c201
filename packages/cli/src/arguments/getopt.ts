import { type ParseArgsConfig, parseArgs } from "node:util";
import { type Flag, needsValue } from "./flag.js";

type Flags<Target> = readonly Flag<Target>[];

/** A flag as it was typed, or an operand. */
type Word<Target> = { flag: Flag<Target>; name: string; value: string } | { operand: string };

/** The flags that `typed` can mean: the one of that name, or else all that it abbreviates. */
function candidatesFor<Target>(flags: Flags<Target>, typed: string): Flags<Target> {
  const exact = flags.find(({ names }) => names.includes(typed));
  if (exact) return [exact];
  return /^--./.test(typed) ? flags.filter(({ names }) => names.some((name) => name.startsWith(typed))) : [];
}

function flagNamed<Target>(flags: Flags<Target>, typed: string): Flag<Target> {
  const candidates = candidatesFor(flags, typed);
  const [flag, rival] = candidates;
  if (!flag) throw new Error(`Unknown option '${typed}'`);
  if (!rival) return flag;
  const names = candidates.map(({ names }) => names.find((name) => name.startsWith(typed)));
  throw new Error(`The option '${typed}' is ambiguous: it could be ${names.join(", ")}`);
}

/** Tells Node's parser which words take the next as their value. It knows no abbreviations, so each typed one is listed. */
function optionsWithValues<Target>(flags: Flags<Target>, args: readonly string[]): ParseArgsConfig["options"] {
  const shortNames = flags.filter(needsValue).flatMap(({ names }) => names.filter((name) => name.length === 2));
  const longNames = args.filter((arg) => arg.startsWith("--") && candidatesFor(flags, arg).some(needsValue));
  return Object.fromEntries([
    ...shortNames.map((name) => [name, { type: "string", short: name.slice(1) }]),
    ...longNames.map((name) => [name.slice(2), { type: "string" }]),
  ]);
}

/** Reads arguments as GNU's getopt_long does. It throws on reaching a mistake, so the words before that one count. */
function* readWords<Target>(
  flags: Flags<Target>,
  args: readonly string[],
  stopAtOperand: boolean,
): Generator<Word<Target>> {
  const options = optionsWithValues(flags, args);
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind === "option") {
      const { rawName: name, value } = token;
      const flag = flagNamed(flags, name);
      if (value === undefined && needsValue(flag)) throw new Error(`The option '${name}' needs a value`);
      if (value !== undefined && !flag.value) throw new Error(`The option '${name}' takes no value`);
      yield { flag, name, value: value ?? "" };
    } else if (token.kind === "option-terminator") {
      // Node takes a dash within a cluster for one too.
      if (args[token.index] !== "--") throw new Error(`Unknown option '-' in '${args[token.index]}'`);
      return yield* args.slice(token.index + 1).map((operand) => ({ operand }));
    } else if (stopAtOperand) {
      return yield* args.slice(token.index).map((operand) => ({ operand }));
    } else {
      yield { operand: token.value };
    }
  }
}

/** Applies the flags among `args` to `settings`, until `isSettled` says that no more matter, and returns the operands. */
export function applyFlags<Target extends object>(
  flags: Flags<Target>,
  args: readonly string[],
  settings: Target,
  { stopAtOperand = false, isSettled }: { stopAtOperand?: boolean; isSettled(last: Flag<Target>): boolean },
): string[] {
  const operands: string[] = [];
  for (const word of readWords(flags, args, stopAtOperand)) {
    if ("operand" in word) {
      operands.push(word.operand);
      continue;
    }
    const { flag, name, value } = word;
    try {
      Object.assign(settings, typeof flag.sets === "function" ? flag.sets(value, settings) : flag.sets);
    } catch (error) {
      throw new Error(`Invalid value '${value}' for ${name}: ${(error as Error).message}`);
    }
    if (isSettled(flag)) break;
  }
  return operands;
}
