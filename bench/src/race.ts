import type { Contender, Measurement } from "./contenders.js";
import type { Sample } from "./corpus.js";

/** A contender's best run on each sample, and their totals. */
export interface Standing extends Measurement {
  name: string;
  runs: Measurement[];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number {
  return Number(values.toSorted((a, b) => a - b)[values.length >> 1]);
}

function standingOf(name: string, runs: Measurement[]): Standing {
  const peaks = runs.flatMap(({ peak }) => peak ?? []);
  const peak = peaks.length > 0 ? Math.max(...peaks) : undefined;
  return { name, runs, seconds: sum(runs.map((run) => run.seconds)), size: sum(runs.map((run) => run.size)), peak };
}

/** Lets the contenders take turns on each sample, so that a noisy spell of the machine falls on all of them. */
export function race<const Field extends readonly Contender[]>(
  bench: { scratch(name: string): string },
  contenders: Field,
  samples: readonly Sample[],
  rounds: number,
): { [Place in keyof Field]: Standing } {
  const entries = contenders.map((contender) => ({ contender, best: [] as Measurement[] }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, sample] of samples.entries()) {
      for (const { contender, best } of entries) {
        if (round > 0 && contender.isSlow) continue;
        const run = contender.measure(sample, bench.scratch("output"));
        if (run.seconds < (best[index]?.seconds ?? Infinity)) best[index] = run;
      }
    }
  }
  return entries.map(({ contender, best }) => standingOf(contender.name, best)) as { [Place in keyof Field]: Standing };
}

/** The sample on which `ours` compares worst with `theirs`. */
export function worstSample(
  samples: readonly Sample[],
  ours: Standing,
  theirs: Standing,
  figure: "seconds" | "size",
): { name: string; ratio: number } {
  return samples
    .map(({ name }, index) => ({
      name,
      ratio: Number(ours.runs[index]?.[figure]) / Number(theirs.runs[index]?.[figure]),
    }))
    .reduce((worst, next) => (next.ratio > worst.ratio ? next : worst));
}
