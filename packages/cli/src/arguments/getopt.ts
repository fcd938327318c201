import { parseArgs } from "node:util";
import { type Flag, needsValue } from "./flag.js";
import { FLAGS } from "./flags.js";

/** A flag as it was typed, or an operand. */
export type Word = { flag: Flag; name: string; value: string } | { operand: string };

/** The flags that `typed` can mean: the one of that name, or else all that it abbreviates. */
function candidatesFor(typed: string): Flag[] {
  const exact = FLAGS.find(({ names }) => names.includes(typed));
  if (exact) return [exact];
  return /^--./.test(typed) ? FLAGS.filter(({ names }) => names.some((name) => name.startsWith(typed))) : [];
}

function flagNamed(typed: string): Flag {
  const candidates = candidatesFor(typed);
  const [flag, rival] = candidates;
  if (!flag) throw new Error(`Unknown option '${typed}'`);
  if (!rival) return flag;
  const names = candidates.map(({ names }) => names.find((name) => name.startsWith(typed)));
  throw new Error(`The option '${typed}' is ambiguous: it could be ${names.join(", ")}`);
}

/** Tells Node's parser which words take the next as their value. It knows no abbreviations, so each typed one is listed. */
function optionsWithValues(args: readonly string[]): Record<string, { type: "string"; short?: string }> {
  const shortNames = FLAGS.filter(needsValue).flatMap(({ names }) => names.filter((name) => name.length === 2));
  const longNames = args.filter((arg) => arg.startsWith("--") && candidatesFor(arg).some(needsValue));
  return Object.fromEntries([
    ...shortNames.map((name) => [name, { type: "string", short: name.slice(1) }]),
    ...longNames.map((name) => [name.slice(2), { type: "string" }]),
  ]);
}

/** Reads arguments as GNU's getopt_long does. It throws on reaching a mistake, so the words before that one count. */
export function* readWords(args: readonly string[], stopAtOperand: boolean): Generator<Word> {
  const { tokens } = parseArgs({ args: [...args], options: optionsWithValues(args), strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind === "option") {
      const { rawName: name, value } = token;
      const flag = flagNamed(name);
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
