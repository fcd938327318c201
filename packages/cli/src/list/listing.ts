import { printLines } from "../io/stdout.js";
import { limitsOf } from "../limits.js";
import type { Operation } from "../operation.js";
import { type Settings, Verbosity } from "../settings.js";
import { briefStyle } from "./brief.js";
import { addTotals, NO_TOTALS, readFacts } from "./facts.js";
import { robotStyle } from "./robot.js";
import type { Style } from "./style.js";
import { verboseStyle } from "./verbose.js";

function styleOf({ robot, verbosity, fileList }: Settings, operandCount: number): Style {
  if (robot) return robotStyle(verbosity);
  if (verbosity < Verbosity.verbose) return briefStyle();
  return verboseStyle(verbosity >= Verbosity.debug, fileList ? undefined : operandCount);
}

/** The work of --list. */
export function listing(settings: Settings, operandCount: number): Operation {
  if (settings.format !== "auto" && settings.format !== "xz") throw new Error("--list reads only the .xz format");
  const style = styleOf(settings, operandCount);
  const { decompress: limit } = limitsOf(settings);
  // Without a limit of the user's, the library's own keeps a huge Index from filling the heap.
  const options = { memlimit: limit === Infinity ? undefined : limit };
  let totals = NO_TOTALS;
  let filesTried = 0;
  return {
    announce: (name) => printLines(style.title?.(name, ++filesTried) ?? []),
    async process(name, { file }) {
      if (!file) throw new Error("--list cannot read standard input");
      const facts = readFacts(file.descriptor, settings.verbosity >= Verbosity.debug, options);
      totals = addTotals(totals, facts.totals);
      await printLines(style.file(name, facts, totals.files === 1));
    },
    finish: () => printLines(style.totals(totals)),
  };
}
