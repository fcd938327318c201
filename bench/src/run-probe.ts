import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { serialize } from "node:v8";
import { buildSync } from "esbuild";
import { releaseEntry } from "./baselines.js";
import { benchFolder, probeScript, xzkitEntry } from "./paths.js";
import type { Job, Probed } from "./probe/jobs.js";
import { type Command, onOneCore, run } from "./processes.js";

export type Cores = "one core" | "all cores";

/** Compiles the probe beforehand, so that no TypeScript loader shares the measured process. */
export function buildProbe(): void {
  const entryPoints = [join(benchFolder, "src/probe/main.ts")];
  buildSync({ entryPoints, outfile: probeScript, bundle: true, platform: "node", format: "esm", packages: "external" });
}

/** Does a job in a new process. */
export function runProbe(job: Job, cores: Cores): Probed {
  const command: Command = [process.execPath, probeScript];
  const isRelease = "library" in job && job.library === "release";
  const { stdout } = run(cores === "one core" ? onOneCore(command) : command, {
    input: serialize({ job, xzkitEntry: isRelease ? releaseEntry() : xzkitEntry }),
  });
  return JSON.parse(String(stdout));
}

/** Does a job in two new processes at once. */
export function runProbeTwice(job: Job): Probed[] {
  const request = `${probeScript}.job`;
  writeFileSync(request, serialize({ job, xzkitEntry }));
  const script = '"$0" "$1" < "$2" & "$0" "$1" < "$2" && wait $!';
  const { stdout } = run(["sh", "-c", script, process.execPath, probeScript, request]);
  return String(stdout)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
