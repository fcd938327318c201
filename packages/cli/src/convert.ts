import type { Coding } from "./coding/coding.js";
import { targetName } from "./formats.js";
import { removeSource, type Source } from "./io/source.js";
import { writeToStdout } from "./io/stdout.js";
import { writeTarget } from "./io/target.js";
import type { Operation } from "./operation.js";
import { ProgressMeter } from "./progress.js";
import type { Reporter } from "./reporter.js";
import type { Settings } from "./settings.js";

/** Compressing, decompressing or testing: each file goes through `coding`, and the result to its place. */
export function conversion(coding: Coding, settings: Settings, reporter: Reporter): Operation {
  const warnAbout = (subject: string) => (message: string) => reporter.warn(`${subject}: ${message}`);

  async function convert(name: string, { chunks, size, file }: Source, meter: ProgressMeter): Promise<void> {
    let ignoredFrom: number | undefined;
    const output = await coding({
      input: chunks,
      size,
      onProgress: (progress) => meter.update(progress),
      warn: warnAbout(name),
      onIgnored(offset) {
        ignoredFrom = offset;
      },
    });
    if (settings.mode === "test") {
      for await (const _ of output);
    } else if (settings.toStdout || !file) {
      await writeToStdout(output);
    } else {
      const path = targetName(file.path, settings);
      const sparse = settings.sparse && settings.mode === "decompress";
      const sync = settings.sync && !settings.keep;
      const target = { path, overwrite: settings.force, sparse, sync, attributes: file.stats, warn: warnAbout(path) };
      await writeTarget(output, target);
      if (settings.keep) return;
      if (ignoredFrom === undefined) removeSource(file, warnAbout(name));
      else warnAbout(name)(`Other bytes follow the compressed data (offset ${ignoredFrom}), so it is not removed`);
    }
  }

  return {
    async process(name, source) {
      const meter = new ProgressMeter(name, source, settings, reporter);
      await convert(name, source, meter).finally(() => meter.stop());
      meter.summarize();
    },
  };
}
