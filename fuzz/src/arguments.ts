import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { type Plan, SHARES, type TargetName } from "./harness/job.js";

const TARGET_NAMES = Object.keys(SHARES) as TargetName[];

export const USAGE: string = `Usage: npm run fuzz -- [options] [target...]

Targets (all by default): ${TARGET_NAMES.join(" ")}

  --cases N       stop after N cases; with neither this nor --seconds, stop at Ctrl-C
  --seconds N     stop after N seconds
  --seed N        the seed of all cases; a random one by default
  --from N        the index of each target's first case
  --commands N    give one case in N to xz, lzip, bzip2, 7zz or tar, beside the libraries; 200 by default
  --product DIR   fuzz this build in place of dist/`;

export interface Arguments extends Plan {
  help: boolean;
  seconds: number;
  product: string | undefined;
}

export function readArguments(): Arguments {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      help: { type: "boolean" },
      cases: text,
      seconds: text,
      seed: text,
      from: text,
      commands: text,
      product: text,
    },
  });
  const whole = (name: "cases" | "seconds" | "seed" | "from" | "commands", fallback: number): number => {
    const given = values[name];
    if (given !== undefined && !/^\d{1,15}$/.test(given)) throw new Error(`--${name} needs a whole number`);
    return given === undefined ? fallback : Number(given);
  };
  const unknown = positionals.find((name) => !Object.hasOwn(SHARES, name));
  if (unknown !== undefined) throw new Error(`There is no target ${JSON.stringify(unknown)}`);
  return {
    help: values.help ?? false,
    targets: TARGET_NAMES.filter((name) => positionals.length === 0 || positionals.includes(name)),
    cases: whole("cases", Infinity),
    seconds: whole("seconds", Infinity),
    seed: whole("seed", randomInt(1e6)),
    from: whole("from", 0),
    commandsEvery: whole("commands", 200),
    product: values.product,
  };
}
