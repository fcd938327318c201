import { rmSync, writeFileSync } from "node:fs";
import { type Contender, libraryDecoder, type Measurement } from "../contenders.js";
import type { Settings } from "../probe/jobs.js";
import { type Command, outputOf, run } from "../processes.js";
import { race, type Standing } from "../race.js";
import { asMegabytes, asRatio, asSeconds, atLeast, bestOf, type Findings } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 3;
const PART_SIZE = 4 << 20;

interface Kind {
  name: string;
  /** The command that makes it, from standard input. */
  command: Command;
  /** Set if the command is run on each part, and the results are joined. */
  isJoined?: boolean;
  settings?: Settings;
}

function pack({ command, isJoined }: Kind, data: Uint8Array, path: string): void {
  rmSync(path, { force: true });
  if (command[0] === "7zz") return void run([...command, path], { input: data });
  const size = isJoined ? PART_SIZE : data.length;
  const parts = Array.from({ length: Math.ceil(data.length / size) }, (_, at) =>
    data.subarray(at * size, (at + 1) * size),
  );
  writeFileSync(path, Buffer.concat(parts.map((input) => run(command, { input }).stdout)));
}

const KINDS: readonly Kind[] = [
  { name: "Blocks with sizes", command: ["xz", "-1", "-T2", `--block-size=${PART_SIZE}`] },
  { name: "Blocks without sizes", command: ["xz", "-1", "-T1", `--block-size=${PART_SIZE}`] },
  { name: "concatenated Streams", command: ["xz", "-1", "-T1"], isJoined: true },
  { name: "7-Zip's LZMA2 resets", command: ["7zz", "a", "-txz", "-si", "-mmt2", "-ms=on", "-m0=lzma2:x1:d1m:c4m"] },
  { name: "lzip members", command: ["lzip", "-0", "-s2MiB"], isJoined: true },
  { name: "bzip2 blocks", command: ["bzip2"], settings: { format: "bz2" } },
];

const XZ_ROW = "the same by `xz -t`";

function rowOf(
  name: string,
  one: Standing,
  two: Standing,
): { name: string; one: Standing; two: Standing; speed: number } {
  return { name, one, two, speed: one.seconds / two.seconds };
}

/** xz's own gain from a second thread shows what the machine allows. */
function xzTester(threads: number, input: string): Contender {
  const measure = (): Measurement => ({
    seconds: run(["xz", "-t", `-T${threads}`, input]).seconds,
    size: 0,
    peak: undefined,
  });
  return { name: "xz", measure };
}

export function parts(bench: Workbench): Findings {
  const sample = bench.sample("corpus", Buffer.concat(bench.corpus().map(({ bytes }) => bytes)));
  const input = bench.scratch("parts.xz");
  const rows = KINDS.filter(({ command: [tool] }) => outputOf([tool, "--help"]) !== undefined).flatMap((kind) => {
    pack(kind, sample.bytes, input);
    const decoder = (threads: number): Contender =>
      libraryDecoder("xzkit", { settings: { ...kind.settings, threads }, cores: "all cores", input });
    const peers = kind === KINDS[0] ? [xzTester(1, input), xzTester(2, input)] : [];
    const [one, two, xzOne, xzTwo] = race(bench, [decoder(1), decoder(2), ...peers], [sample], ROUNDS);
    return [rowOf(kind.name, one, two), ...(xzOne && xzTwo ? [rowOf(XZ_ROW, xzOne, xzTwo)] : [])];
  });
  return {
    title: "Decoding in parts",
    method: `The corpus as one file in parts of 4 MiB, or bzip2's own blocks, each written by its format's tool and decoded by \`decompress\`, ${bestOf(ROUNDS)}.`,
    table: [
      ["", "One thread", "Two threads", "Speed", "Peak memory, two"],
      ...rows.map(({ name, one, two, speed }) => [
        name,
        asSeconds(one.seconds),
        asSeconds(two.seconds),
        asRatio(speed),
        asMegabytes(two.peak),
      ]),
    ],
    targets: rows
      .filter(({ name }) => name !== XZ_ROW)
      .map(({ name, speed }) => atLeast(`${name}: speed of two threads against one`, speed, 1.6)),
  };
}
