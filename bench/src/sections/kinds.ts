import { xzEncoder, xzkitEncoder } from "../contenders.js";
import { KINDS } from "../kinds.js";
import { race, type Standing, worstSample } from "../race.js";
import { asFineRatio, atMost, type Findings } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const SIZE = 4 << 20;
const PRESETS = ["0", "1", "2", "3", "4", "5", "6", "9e"] as const;
/** In a tiny output, so many bytes more do not count. */
const SIZE_ALLOWANCE = 200;

function forgiving(ours: Standing, xz: Standing): Standing {
  const runs = ours.runs.map((run, index) => {
    const theirs = Number(xz.runs[index]?.size);
    return run.size <= theirs + SIZE_ALLOWANCE ? { ...run, size: Math.min(run.size, theirs) } : run;
  });
  return { ...ours, runs };
}

export function kinds(bench: Workbench): Findings {
  const samples = Object.entries(KINDS).map(([name, generate]) => bench.sample(name, generate(bench.limit(SIZE))));
  const duels = PRESETS.map((preset) => {
    const [ours, xz] = race(bench, [xzkitEncoder(preset), xzEncoder(preset)], samples, preset < "4" ? 2 : 1);
    return { preset, ours, xz };
  });
  const cell = (ours: Standing, xz: Standing, index: number): string =>
    (["size", "seconds"] as const)
      .map((figure) => (Number(ours.runs[index]?.[figure]) / Number(xz.runs[index]?.[figure])).toFixed(2))
      .join(" / ");
  return {
    title: "Other kinds of data",
    method:
      "Generated files of 4 MiB on one core, in one Block. Each cell is the size and then the time, against xz's.",
    table: [
      ["Preset", ...PRESETS],
      ...samples.map(({ name }, index) => [name, ...duels.map(({ ours, xz }) => cell(ours, xz, index))]),
    ],
    targets: duels.flatMap(({ preset, ours, xz }) => {
      const largest = worstSample(samples, forgiving(ours, xz), xz, "size");
      const slowest = worstSample(samples, ours, xz, "seconds");
      return [
        atMost(`preset ${preset}: size against xz, worst kind (${largest.name})`, largest.ratio, 1.02, asFineRatio),
        atMost(`preset ${preset}: time against xz, worst kind (${slowest.name})`, slowest.ratio, 1),
      ];
    }),
  };
}
