import { parseArgs } from "node:util";
import { SECTIONS } from "./sections/all.js";

export const USAGE: string = `Usage: npm run bench -- [options] [section...]

Sections (all by default): ${[...SECTIONS.keys()].join(" ")}

  --write         put the latest figures of its sections into docs/performance.md, and draw the chart
  --saved         measure nothing; with --write, publish the figures of earlier runs
  --only-xz       leave out 7-Zip and the npm peers
  --truncate MB   a trial on the start of each file, whose figures are not kept`;

export interface Arguments {
  sections: string[];
  help: boolean;
  write: boolean;
  onlyXz: boolean;
  /** The most bytes to take of any input. */
  sizeLimit: number;
}

export function readArguments(): Arguments {
  const flag = { type: "boolean" } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { help: flag, write: flag, saved: flag, "only-xz": flag, truncate: { type: "string" } },
  });
  const { help = false, write = false, saved = false, "only-xz": onlyXz = false, truncate } = values;
  const unknown = positionals.find((name) => !SECTIONS.has(name));
  if (unknown !== undefined) throw new Error(`There is no section ${JSON.stringify(unknown)}\n\n${USAGE}`);
  const sizeLimit = truncate === undefined ? Infinity : Math.round(Number(truncate) * 1e6);
  if (!(sizeLimit >= 1e4)) throw new Error("--truncate needs a number of megabytes, at least 0.01");
  if (write && truncate !== undefined) throw new Error("The figures of a truncated run cannot be written to the docs");
  if (saved && (!write || positionals.length > 0)) throw new Error("--saved goes with --write, and with no section");

  const chosen = [...SECTIONS.keys()].filter((name) => positionals.length === 0 || positionals.includes(name));
  return { sections: saved ? [] : chosen, help, write, onlyXz, sizeLimit };
}
