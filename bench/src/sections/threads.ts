import { readFileSync } from "node:fs";
import { type Contender, libraryDecoder, libraryEncoder, xzEncoder } from "../contenders.js";
import { race, type Standing } from "../race.js";
import type { Findings } from "../report/findings.js";
import { asBytes, asMegabytes, asRatio, asSeconds, atLeast, atMost, bestOf } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const BLOCKS = 8;
const ROUNDS = 4;

/** Sends a contender's output to a file that outlasts the race. */
function keeping(contender: Contender, path: string): Contender {
  return { ...contender, measure: (sample) => contender.measure(sample, path) };
}

export function parallelBlocks(bench: Workbench): Findings {
  const sample = bench.sample("corpus", Buffer.concat(bench.corpus().map(({ bytes }) => bytes)));
  const blockSize = Math.ceil(sample.bytes.length / BLOCKS);
  const fileOf = (threads: number): string => bench.scratch(`threads-${threads}.xz`);
  const encoder = (threads: number): Contender =>
    keeping(libraryEncoder("xzkit", { preset: 1, blockSize, threads }, "all cores"), fileOf(threads));
  const decoder = (threads: number): Contender =>
    libraryDecoder("xzkit", { settings: { threads }, cores: "all cores", input: fileOf(1) });

  const encoding = race(bench, [encoder(1), encoder(2)], [sample], ROUNDS);
  if (!readFileSync(fileOf(1)).equals(readFileSync(fileOf(2))))
    throw new Error("Two threads wrote other bytes than one");
  const decoding = race(bench, [decoder(1), decoder(2)], [sample], ROUNDS);

  const directions = Object.entries({ encode: encoding, decode: decoding });
  return {
    title: "Blocks on two threads",
    method: `The corpus as one file of ${BLOCKS} Blocks at preset 1, by \`compress\` and \`decompress\`, ${bestOf(ROUNDS)}. Both thread counts write the same bytes.`,
    table: [
      ["", "One thread", "Two threads", "Peak memory, one", "Peak memory, two"],
      ...directions.map(([name, pair]) => [
        name,
        ...pair.map(({ seconds }) => asSeconds(seconds)),
        ...pair.map(({ peak }) => asMegabytes(peak)),
      ]),
    ],
    targets: directions.map(([name, [one, two]]) =>
      atLeast(`${name} ${BLOCKS} Blocks: speed of two threads against one`, one.seconds / two.seconds, 1.7),
    ),
  };
}

export function oneBlock(bench: Workbench): Findings {
  const encoder = libraryEncoder("xzkit", { preset: 6, blockSize: Infinity, threads: 2 }, "all cores");
  const known = bench.xzStandings.get("6");
  const [ours, xz] = known
    ? [...race(bench, [encoder], bench.corpus(), 1), known]
    : race(bench, [encoder, xzEncoder("6")], bench.corpus(), 1);
  const row = (name: string, { seconds, size, peak }: Standing): string[] => [
    name,
    asSeconds(seconds),
    asRatio(seconds / xz.seconds),
    asBytes(size),
    asMegabytes(peak),
  ];
  return {
    title: "One Block on two threads",
    method: "The corpus at preset 6, one Block a file, one round. xz's time is from the same run.",
    table: [["", "Time", "Against xz", "Size", "Peak memory"], row("xzkit, two threads", ours), row("xz -6 -T1", xz)],
    targets: [atMost("preset 6, one Block, two threads: time against xz", ours.seconds / xz.seconds, 0.6)],
  };
}
