import { libraryEncoder, xzEncoder } from "../contenders.js";
import { race, type Standing, worstSample } from "../race.js";
import { asBytes, asFineRatio, asRatio, asSeconds, atMost, type Findings } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

export function smallest(bench: Workbench): Findings {
  const samples = bench.corpus();
  const encoder = libraryEncoder("xzkit", { preset: "best" });
  const known = bench.xzStandings.get("9e");
  const [ours, xz] = known
    ? [...race(bench, [encoder], samples, 1), known]
    : race(bench, [encoder, xzEncoder("9e")], samples, 1);
  const worst = worstSample(samples, ours, xz, "size");
  const row = (name: string, { runs, size, seconds }: Standing): string[] => [
    name,
    ...runs.map((run) => asBytes(run.size)),
    asBytes(size),
    asSeconds(seconds),
  ];
  return {
    title: "The smallest file",
    method: "The corpus on one core, one round. xz's time is from the same run.",
    table: [
      ["", ...samples.map(({ name }) => name), "Total", "Time"],
      row('xzkit, preset "best"', ours),
      row("xz -9e", xz),
    ],
    targets: [
      atMost("best: size against xz -9e", ours.size / xz.size, 0.97, asFineRatio),
      atMost(`best: size against xz -9e, worst file (${worst.name})`, worst.ratio, 1, asFineRatio),
      atMost("best: time against xz -9e", ours.seconds / xz.seconds, 2, asRatio),
    ],
  };
}
