import { type RecoveredRange, type RecoveryReport, recoverChunks } from "@xzkit/core";
import { fileSource } from "@xzkit/node";
import { chainOf } from "./coding/chains.js";
import { Skipped } from "./failures.js";
import { formatOf, targetName } from "./formats.js";
import { writeToStdout } from "./io/stdout.js";
import { writeTarget } from "./io/target.js";
import { limitsOf } from "./limits.js";
import type { Operation } from "./operation.js";
import { ProgressMeter } from "./progress.js";
import type { Reporter } from "./reporter.js";
import type { Settings } from "./settings.js";

/** Never the name of the sound file, which a script or make would take for a success. */
function recoveredName(path: string, settings: Settings): string {
  try {
    return `${targetName(path, settings)}.recovered`;
  } catch (error) {
    if (error instanceof Skipped) return `${path}.recovered`;
    throw error;
  }
}

function describe({ state, inputOffset, outputOffset, size, reason }: RecoveredRange): string {
  const amount = size === undefined ? "an unknown amount" : `${size} bytes`;
  const filler = state === "lost" && size ? ", filled with zeros" : "";
  return `${state}: ${amount} at output offset ${outputOffset}${filler}, input offset ${inputOffset}${reason ? `: ${reason}` : ""}`;
}

/** --recover: writes all that can be saved, lists the ranges, and fails for a file that is damaged. */
export function recovery(settings: Settings, reporter: Reporter): Operation {
  const format = formatOf(settings);
  const filters = format === "raw" ? chainOf(settings, format, reporter) : undefined;
  const options = { format, filters, memlimit: limitsOf(settings).decompress };

  function report(name: string, { ranges, isDamaged }: RecoveryReport): void {
    for (const range of ranges) reporter.note(`${name}: ${describe(range)}`);
    if (isDamaged) reporter.error(`${name}: Is damaged; only what is listed as verified can be trusted`);
    else if (ranges.some(({ state }) => state === "unverified")) reporter.warn(`${name}: Has data without a check`);
  }

  return {
    async process(name, source) {
      const { file } = source;
      if (!file) throw new Error("--recover needs a file, and cannot read standard input");
      const meter = new ProgressMeter(name, source, settings, reporter);
      const input = await fileSource(file.descriptor);
      let found: RecoveryReport | undefined;
      async function* output(): AsyncGenerator<Uint8Array> {
        found = yield* recoverChunks(input, { ...options, onProgress: (progress) => meter.update(progress) });
      }
      try {
        if (settings.toStdout) {
          await writeToStdout(output());
        } else {
          const path = recoveredName(file.path, settings);
          const warn = (message: string): void => reporter.warn(`${path}: ${message}`);
          await writeTarget(output(), {
            path,
            overwrite: settings.force,
            sparse: settings.sparse,
            sync: false,
            attributes: file.stats,
            warn,
          });
        }
      } finally {
        meter.stop();
      }
      if (found) report(name, found);
    },
  };
}
