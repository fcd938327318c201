import { statSync } from "node:fs";
import { type Contender, libraryEncoder, verifyRestored } from "../contenders.js";
import { runBetween } from "../processes.js";
import { race, type Standing } from "../race.js";
import { asMegabytes, asRatio, asSeconds, atLeast, atMost, type Findings } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

function measured(preset: number, threads: number): Contender {
  const encoder = libraryEncoder(
    "xzkit",
    { preset, blockSize: Infinity, threads },
    threads > 1 ? "all cores" : "one core",
  );
  return { ...encoder, name: threads > 1 ? "two cores" : "one core" };
}

function modelled(preset: number, cores: number): Contender {
  const name = `${cores} cores, modelled`;
  return {
    name,
    measure(sample, output) {
      const { times } = runProbe({ task: "model", preset, cores, input: sample.path, output }, "one core");
      runBetween(["xz", "-dq", "-Fraw", `--lzma2=preset=${preset}`], output, `${output}.restored`);
      verifyRestored(name, sample, `${output}.restored`);
      return { seconds: Math.min(...times), size: statSync(output).size, peak: undefined };
    },
  };
}

export function oneBlock(bench: Workbench): Findings {
  const samples = bench.corpus();
  const strong = race(bench, [measured(6, 1), measured(6, 2), modelled(6, 2), modelled(6, 8)], samples, 1);
  const fast = race(bench, [measured(1, 1), measured(1, 2)], samples, 3);
  const [one, two, modelledTwo, modelledEight] = strong;
  if (one.size !== two.size || fast[0].size !== fast[1].size || modelledTwo.size !== modelledEight.size) {
    throw new Error("The size depends on the threads");
  }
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
      "The corpus, one Block a file: one round at preset 6, and the best of three at preset 1. A modelled row runs the " +
      "real tasks in turn on one core, and replays their times and dependencies on a virtual clock. It leaves out the " +
      "start of the workers, the check, and contention for memory.",
    table: [["", "Time", "Against one core", "Peak memory"], ...rows(6, strong), ...rows(1, fast)],
    targets: [
      atMost("preset 6, one Block: two cores against one", two.seconds / one.seconds, 0.55),
      atLeast("preset 6, one Block: agreement of the model with two real cores", agreement, 0.9),
      atMost("preset 6, one Block: eight cores against one, modelled", modelledEight.seconds / one.seconds, 0.2),
      atMost("preset 1, one Block: two cores against one", fast[1].seconds / fast[0].seconds, 0.65),
    ],
  };
}
