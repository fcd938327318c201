import { writeFileSync } from "node:fs";
import { commandDecoder, libraryDecoder } from "../contenders.js";
import type { LoadTestJob } from "../probe/jobs.js";
import { run } from "../processes.js";
import { median, race } from "../race.js";
import { asMilliseconds, asRatio, atMost, bestOf, type Findings, under } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 3;
/** One pair may be off by a third where the cores are shared with other machines. */
const ROUNDS_EACH_WAY = 31;
const TINY_COUNT = 100_000;
const TINY_SIZE = 40;
const MIB = 1 << 20;

const asMebibytes = (size: number): string => `${Math.round(size / MIB)} MiB`;
const asMicroseconds = (seconds: number): string => `${Math.round(seconds * 1e6)} µs`;

type Figures = Record<"seconds" | "stall" | "peak" | "kept", number> & { times: number[] };

function measure(job: Omit<LoadTestJob, "task">): Figures {
  const { times, stall = 0, peak, kept = 0 } = runProbe({ task: "load-test", ...job }, "all cores");
  return { times, seconds: Math.min(...times), stall, peak, kept };
}

/**
 * Calls made at once against calls made in turn, from the times of rounds that take the two ways by turns. Neighbours
 * meet the machine at the same speed, which the best round of each way does not.
 */
function shareOf(times: readonly number[]): number {
  return median(times.flatMap((time, round) => (round % 2 === 0 ? time / Number(times[round + 1]) : [])));
}

/** Our time and xz's for a file of very many parts. */
function tinyParts(bench: Workbench, kind: "Streams" | "Blocks"): [ours: number, xz: number] {
  const text = bench.source("text").bytes;
  const count = Math.floor(bench.limit(TINY_COUNT * TINY_SIZE) / TINY_SIZE);
  const first = text.subarray(0, TINY_SIZE);
  const data = kind === "Blocks" ? text.subarray(0, count * TINY_SIZE) : Buffer.alloc(count * TINY_SIZE, first);
  const input = bench.scratch("tiny.xz");
  if (kind === "Blocks")
    writeFileSync(input, run(["xz", "-0", "-T1", `--block-size=${TINY_SIZE}`], { input: data }).stdout);
  else writeFileSync(input, Buffer.concat(Array(count).fill(run(["xz", "-T1"], { input: first }).stdout)));
  const contenders = [libraryDecoder("xzkit", { input }), commandDecoder("xz", ["xz", "-d", "-T1"], input)] as const;
  const [ours, xz] = race(bench, contenders, [bench.sample("tiny", data)], ROUNDS);
  return [ours.seconds, xz.seconds];
}

export function load(bench: Workbench): Findings {
  const json = bench.source("json");
  const repeating = bench.sample("repeating", Buffer.alloc(2e6, json.bytes.subarray(0, 20_000))).path;
  const both = (work: LoadTestJob["work"], count: number, size: number, repeats = ROUNDS, input = json.path) => {
    const job = { work, input, count, repeats, size: Math.min(size, json.bytes.length >> 1) };
    return { ours: measure({ ...job, side: "xzkit" }), zlib: measure({ ...job, side: "zlib" }) };
  };
  const atOnce = both("at-once", 200, 100_000);
  const eachWay = both("each-way", 200, 100_000, 2 * ROUNDS_EACH_WAY);
  const large = both("at-once", 80, 1e6, 1);
  const many = both("at-once", 800, 1e6, 1, repeating);
  const streams = both("streams", 500, 100_000, 1);
  const small = both("small-decompress", 5000, 1000);
  const dictionary = both("dictionary", 1000, 1000);
  const tiny = (["Streams", "Blocks"] as const).map((kind) => ({ kind, times: tinyParts(bench, kind) }));

  type Pair = typeof atOnce;
  const row = (work: string, { ours, zlib }: Pair, cell: (figures: Figures) => string): string[] => [
    work,
    cell(ours),
    cell(zlib),
  ];
  return {
    title: "Under load",
    method: `Pieces of JSON at preset 6, beside \`node:zlib\` at its level 6, on all cores; times are the ${bestOf(ROUNDS)} in one process (against synchronous calls, the median of ${ROUNDS_EACH_WAY} pairs), and stalls the worst. The 800 calls take data that repeats every 20 KB, to save time. Peaks are those of the whole process. The tiny parts hold ${TINY_SIZE} bytes each, and their peer is xz.`,
    table: [
      ["", "xzkit", "Peer"],
      row("200 calls of 100 KB at once: longest stall", atOnce, ({ stall }) => asMilliseconds(stall)),
      row("the same: time against synchronous calls", eachWay, ({ times }) => asRatio(shareOf(times))),
      row("the same, while the threads start", eachWay, ({ times }) => asRatio(shareOf(times.slice(0, 2)))),
      row("80 calls of 1 MB at once: peak memory", large, ({ peak }) => asMebibytes(peak)),
      row("800 calls of 1 MB at once: peak memory", many, ({ peak }) => asMebibytes(peak)),
      row("500 open streams of 100 KB: longest stall", streams, ({ stall }) => asMilliseconds(stall)),
      row("the same: peak memory", streams, ({ peak }) => asMebibytes(peak)),
      row("one `decompress` of 1 KB", small, ({ seconds }) => asMicroseconds(seconds / 5000)),
      row("1 KB with a dictionary of 32 KB", dictionary, ({ seconds }) => asMicroseconds(seconds / 1000)),
      ...tiny.map(({ kind, times }) => [`decoding 100,000 tiny ${kind}`, ...times.map(asMilliseconds)]),
    ],
    targets: [
      atMost("200 calls: longest stall", atOnce.ours.stall, 0.05, asMilliseconds),
      atMost("200 calls: time against compressSync", shareOf(eachWay.ours.times), 0.65),
      atMost("80 calls: peak memory", large.ours.peak, 350 * MIB, asMebibytes),
      atMost("800 calls: peak memory, less their results", many.ours.peak - many.ours.kept, 350 * MIB, asMebibytes),
      atMost("500 streams: longest stall", streams.ours.stall, 0.08, asMilliseconds),
      atMost("500 streams: peak memory", streams.ours.peak, 400 * MIB, asMebibytes),
      under("1 KB decompress: time against zlib", small.ours.seconds / small.zlib.seconds, 1),
      atMost("1 KB with a dictionary", dictionary.ours.seconds / 1000, 0.001, asMicroseconds),
      ...tiny.map(({ kind, times: [ours, xz] }) => atMost(`tiny ${kind}: time against xz`, ours / xz, 4)),
    ],
  };
}
