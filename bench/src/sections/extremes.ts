import { xzEncoder, xzkitEncoder } from "../contenders.js";
import type { Sample } from "../corpus.js";
import { race, type Standing } from "../race.js";
import { asBytes, asFineRatio, asSeconds, atMost, bestOf, type Findings } from "../report/findings.js";
import { longRuns, noise, periodic } from "../synthetic.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 2;
const MIB = 1 << 20;
const HEADING = ["", "Input", "xzkit", "xz", "xzkit's size", "xz's size"];

interface Duel {
  subject: string;
  ours: Standing;
  xz: Standing;
  row: string[];
}

function duel(bench: Workbench, sample: Sample, preset: 1 | 6): Duel {
  const [ours, xz] = race(bench, [xzkitEncoder(preset), xzEncoder(`${preset}`)], [sample], ROUNDS);
  const subject = `${sample.name}, preset ${preset}`;
  const times = [ours.seconds, xz.seconds].map(asSeconds);
  return {
    subject,
    ours,
    xz,
    row: [subject, asBytes(sample.bytes.length), ...times, asBytes(ours.size), asBytes(xz.size)],
  };
}

export function incompressible(bench: Workbench): Findings {
  const size = bench.limit(8 * MIB);
  const random = duel(bench, bench.sample("random bytes", noise(size)), 6);
  const twice = (length: number): Sample => bench.sample("random bytes twice", periodic(length, length >> 1));
  // Each copy is well within the preset's dictionary.
  const repeats = [duel(bench, twice(bench.limit(1.5e6)), 1), duel(bench, twice(bench.limit(6e6)), 6)];
  return {
    title: "Incompressible data",
    method: `One core, ${bestOf(ROUNDS)}. Data that comes twice stands for one JPEG twice in a tar.`,
    table: [HEADING, ...[random, ...repeats].map(({ row }) => row)],
    targets: [
      atMost(`${random.subject}: time against xz`, random.ours.seconds / random.xz.seconds, 0.3),
      atMost(`${random.subject}: size against the input`, random.ours.size / size, 1.001, asFineRatio),
      ...repeats.map(({ subject, ours, xz }) =>
        atMost(`${subject}: size against xz`, ours.size / xz.size, 1.01, asFineRatio),
      ),
    ],
  };
}

export function repetitive(bench: Workbench): Findings {
  const size = bench.limit(16 * MIB);
  const samples = [
    bench.sample("zeros", new Uint8Array(size)),
    bench.sample("long runs", longRuns(size)),
    bench.sample("period of 7", periodic(size, 7)),
    bench.sample("period of 5000", periodic(size, 5000)),
  ];
  const duels = samples.flatMap((sample) => [duel(bench, sample, 1), duel(bench, sample, 6)]);
  return {
    title: "Long runs and periodic data",
    method: `One core, ${bestOf(ROUNDS)}.`,
    table: [HEADING, ...duels.map(({ row }) => row)],
    targets: duels.map(({ subject, ours, xz }) => atMost(`${subject}: time against xz`, ours.seconds / xz.seconds, 1)),
  };
}
