import { statSync } from "node:fs";
import { type Contender, libraryEncoder, verifyRestored } from "../contenders.js";
import { runBetween } from "../processes.js";
import { race, type Standing, sum } from "../race.js";
import { asMegabytes, asRatio, asSeconds, atLeast, atMost, type Findings } from "../report/findings.js";
import { runProbe, runProbeTwice } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

function measured(preset: number, threads: number): Contender {
  const encoder = libraryEncoder(
    "xzkit",
    { preset, blockSize: Infinity, threads },
    threads > 1 ? "all cores" : "one core",
  );
  return { ...encoder, name: threads > 1 ? "two cores" : "one core" };
}

/** Two processes, each with all the work. Half their time is the least that two cores could take for one. */
function twice(preset: number): Contender {
  return {
    name: "half of two runs at once",
    measure(sample, output) {
      const settings = { preset, blockSize: Infinity, threads: 1 };
      const job = { task: "encode", library: "xzkit", settings, input: sample.path, output, repeats: 1 } as const;
      const times = runProbeTwice(job).flatMap((probed) => probed.times);
      return { seconds: sum(times) / 4, size: statSync(output).size, peak: undefined };
    },
  };
}

function modelled(preset: number, cores: number): Contender {
  const name = `${cores} cores, modelled`;
  return {
    name,
    isSlow: true,
    measure(sample, output) {
      const { times } = runProbe({ task: "model", preset, cores, input: sample.path, output }, "one core");
      runBetween(["xz", "-dq", "-Fraw", `--lzma2=preset=${preset}`], output, `${output}.restored`);
      verifyRestored(name, sample, `${output}.restored`);
      return { seconds: Math.min(...times), size: statSync(output).size, peak: undefined };
    },
  };
}

/** The model times each task while the other cores are idle. Real ones slow each other down by `contention`. */
function contended(standing: Standing, contention: number): Standing {
  return { ...standing, seconds: standing.seconds * contention };
}

export function oneBlock(bench: Workbench): Findings {
  const samples = bench.corpus();
  const field = [measured(6, 1), twice(6), measured(6, 2), modelled(6, 2), modelled(6, 8)] as const;
  const [one, floor, two, ...models] = race(bench, field, samples, 2);
  const fast = race(bench, [measured(1, 1), twice(1), measured(1, 2)], samples, 3);
  if (one.size !== two.size || fast[0].size !== fast[2].size || models[0].size !== models[1].size) {
    throw new Error("The size depends on the threads");
  }
  const contention = Math.max((2 * floor.seconds) / one.seconds, 1);
  const [modelledTwo, modelledEight] = [contended(models[0], contention), contended(models[1], contention)];
  const rows = (preset: number, [first, ...rest]: readonly [Standing, ...Standing[]]): string[][] =>
    [first, ...rest].map(({ name, seconds, peak }) => [
      `preset ${preset}, ${name}`,
      asSeconds(seconds),
      asRatio(seconds / first.seconds),
      asMegabytes(peak),
    ]);
  const agreement = Math.min(modelledTwo.seconds / two.seconds, two.seconds / modelledTwo.seconds);
  return {
    title: "One Block on many cores",
    method:
      "The corpus, one Block a file: the best of two rounds at preset 6 (one if modelled), and of three at preset 1. Two independent runs " +
      "at once show the least that two cores can take. A modelled row runs the real tasks in turn on one core, replays " +
      "their times and dependencies on a virtual clock, and is slowed as much as those two runs slow each other. It " +
      "leaves out the start of the workers and the check.",
    table: [
      ["", "Time", "Against one core", "Peak memory"],
      ...rows(6, [one, floor, two, modelledTwo, modelledEight]),
      ...rows(1, fast),
    ],
    targets: [
      atMost("preset 6, one Block: two cores against one", two.seconds / one.seconds, 0.55),
      atLeast("preset 6, one Block: agreement of the model with two real cores", agreement, 0.9),
      atMost("preset 6, one Block: eight cores against one, modelled", modelledEight.seconds / one.seconds, 0.2),
      atMost("preset 1, one Block: two cores against one", fast[2].seconds / fast[0].seconds, 0.65),
    ],
  };
}
