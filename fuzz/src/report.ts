import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Failure, Tally } from "./harness/job.js";
import { failuresFolder } from "./harness/workspace.js";

/** Events such as `"refused: CHECK"` share the line of their first part. */
const LINES = ["refused", "keepGoing", "compared", "differences"];

export function casesIn(tally: Tally): number {
  return Object.values(tally).reduce((total, { cases = 0 }) => total + cases, 0);
}

export function formatTally(tally: Tally): string {
  const sections = Object.entries(tally).map(([target, counts]) => {
    const events = Object.entries(counts).sort(([, a], [, b]) => b - a);
    const lines = LINES.flatMap((line) => {
      const found = events.filter(([event]) => event.startsWith(`${line}: `));
      const list = found.map(([event, count]) => `${event.slice(line.length + 2)} ${count}`).join(", ");
      return list ? [`  ${line.padEnd(12)} ${list}`] : [];
    });
    return [`${target}: ${counts.cases} cases, ${counts.accepted ?? 0} accepted`, ...lines].join("\n");
  });
  return sections.join("\n");
}

/** Saves the input, and says how to run the case again. */
export function reportFailure({ target, index, message, input, details }: Failure, seed: number): string {
  const lines = [`FAILED ${target} ${index}: ${message}`];
  if (input) {
    const path = join(failuresFolder, `${target}-${seed}-${index}`);
    mkdirSync(failuresFolder, { recursive: true });
    writeFileSync(path, input);
    lines.push(`  input:  ${relative(".", path)} ${details}`);
  }
  lines.push(`  replay: npm run fuzz -- --seed ${seed} --from ${index} --cases 1 --commands 1 ${target}`);
  return lines.join("\n");
}
