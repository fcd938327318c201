// Shows a gain of 1% in the decoder on a machine whose whole runs vary by 15%. Builds of xzkit take turns in one process,
// each step of 64 KiB keeps its least time over the rounds, and those are added up.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { releaseEntry, useBaselineXz } from "./baselines.js";
import { CORPUS, fetchSource, referenceFile } from "./corpus.js";
import { corpusFolder, xzkitEntry } from "./paths.js";
import type { Xzkit } from "./probe/libraries.js";
import { sum } from "./race.js";
import { table } from "./report/markdown.js";

const STEP_SIZE = 64 << 10;

/** Decodes `file` once, and lowers each of `least` that this run beats. */
function timeSteps(xzkit: Xzkit, file: Uint8Array, expected: Uint8Array, least: number[]): void {
  const decoder = xzkit.createDecoder();
  const io = { input: file, inputPos: 0, output: new Uint8Array(STEP_SIZE), outputPos: 0 };
  for (let step = 0, isDone = false; !isDone; step++) {
    const position = decoder.bytesOut;
    io.outputPos = 0;
    const start = performance.now();
    isDone = decoder.code(io, "finish");
    least[step] = Math.min(least[step] ?? Infinity, performance.now() - start);
    const end = isDone ? undefined : decoder.bytesOut;
    if (Buffer.compare(io.output.subarray(0, io.outputPos), expected.subarray(position, end)) !== 0) {
      throw new Error(`Wrong bytes after ${position}`);
    }
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});
useBaselineXz();
const entries = [releaseEntry(), ...positionals.map((folder) => resolve(folder, "index.node.js")), xzkitEntry];
const builds: Xzkit[] = await Promise.all(entries.map((entry) => import(pathToFileURL(entry).href)));

const columns = CORPUS.map((name) => {
  const bytes = fetchSource(name);
  const file = readFileSync(referenceFile({ name, path: join(corpusFolder, name), bytes }, "xz"));
  const runners = builds.map((xzkit) => ({ xzkit, least: [] }));
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const { xzkit, least } of runners) timeSteps(xzkit, file, bytes, least);
  }
  return runners.map(({ least }) => sum(least));
});
const timesOf = (build: number): number[] => columns.map((times) => Number(times[build]));
const rows = ["release", ...positionals, "dist"].map((name, build) => [
  name,
  ...[...timesOf(build), sum(timesOf(build))].map((time) => `${time.toFixed(1)} ms`),
  (sum(timesOf(build)) / sum(timesOf(0))).toFixed(3),
]);
console.log(table([["", ...CORPUS, "Total", "Against the release"], ...rows]));
