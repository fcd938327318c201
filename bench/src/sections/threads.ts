import { readFileSync } from "node:fs";
import { type Contender, libraryDecoder, libraryEncoder } from "../contenders.js";
import { race } from "../race.js";
import type { Findings } from "../report/findings.js";
import { asMegabytes, asSeconds, atLeast, bestOf } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const BLOCKS = 8;
const ROUNDS = 3;

/** Sends a contender's output to a file that outlasts the race. */
function keeping(contender: Contender, path: string): Contender {
  return { ...contender, measure: (sample) => contender.measure(sample, path) };
}

export function parallelBlocks(bench: Workbench): Findings {
  const sample = bench.sample("corpus", Buffer.concat(bench.corpus().map(({ bytes }) => bytes)));
  const blockSize = Math.ceil(sample.bytes.length / BLOCKS);
  const fileOf = (threads: number): string => bench.scratch(`threads-${threads}.xz`);
  const encoder = (threads: number, repeats: number): Contender =>
    keeping(libraryEncoder("xzkit", { preset: 1, blockSize, threads }, "all cores", repeats), fileOf(threads));
  const decoder = (threads: number): Contender =>
    libraryDecoder("xzkit", { settings: { threads }, cores: "all cores", input: fileOf(1) });

  const starting = race(bench, [encoder(1, 1), encoder(2, 1)], [sample], ROUNDS);
  const encoding = race(bench, [encoder(1, 3), encoder(2, 3)], [sample], ROUNDS);
  if (!readFileSync(fileOf(1)).equals(readFileSync(fileOf(2))))
    throw new Error("Two threads wrote other bytes than one");
  const decoding = race(bench, [decoder(1), decoder(2)], [sample], ROUNDS);

  const directions = Object.entries({ encode: encoding, "encode, in a first call": starting, decode: decoding });
  return {
    title: "Blocks on two threads",
    method: `The corpus as one file of ${BLOCKS} Blocks at preset 1, by \`compress\` and \`decompress\`, ${bestOf(ROUNDS)}. A first call also starts the workers and compiles their kernels. Both thread counts write the same bytes.`,
    table: [
      ["", "One thread", "Two threads", "Peak memory, one", "Peak memory, two"],
      ...directions.map(([name, pair]) => [
        name,
        ...pair.map(({ seconds }) => asSeconds(seconds)),
        ...pair.map(({ peak }) => asMegabytes(peak)),
      ]),
    ],
    targets: directions.map(([name, [one, two]]) =>
      atLeast(`${BLOCKS} Blocks, ${name}: speed of two threads against one`, one.seconds / two.seconds, 1.7),
    ),
  };
}
