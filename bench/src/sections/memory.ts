import { run } from "../processes.js";
import { asMegabytes, asSeconds, atMost, type Findings } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

/** Only the short stream has time for the default preset. */
const STREAMS = [
  { size: 1e8, preset: 6 },
  { size: 1e8, preset: 1 },
  { size: 1e9, preset: 1 },
];
const PIECE_SIZE = 100_000;
/** Data this repetitive lets a gigabyte pass quickly, and fills the windows all the same. */
const PERIOD = 1000;

export function memory(bench: Workbench): Findings {
  const text = bench.source("text").bytes.subarray(0, PERIOD);
  const input = bench.sample("piece", Buffer.alloc(PIECE_SIZE, text)).path;
  const output = bench.scratch("stream.xz");
  const bare = runProbe({ task: "idle" }, "all cores").peak;

  const measure = (direction: "encode" | "decode", size: number, preset: number, threads: number) => {
    const job = { task: `stream-${direction}`, input, output, size, settings: { preset, threads } } as const;
    const { times, peak, memusage = 0 } = runProbe(job, "all cores");
    if (direction === "encode") run(["xz", "--test", output]);
    const subject = `${direction} ${asMegabytes(size)}, preset ${preset}, ${threads === 1 ? "one thread" : "two threads"}`;
    return {
      cells: [subject, asSeconds(Number(times[0])), asMegabytes(memusage), asMegabytes(peak - bare)],
      target: atMost(`${subject}: peak`, peak - bare, 1.25 * memusage + 64e6, asMegabytes),
    };
  };
  const rows = STREAMS.flatMap(({ size, preset }) =>
    [1, 2].flatMap((threads) => [
      measure("encode", bench.limit(size), preset, threads),
      measure("decode", bench.limit(size), preset, threads),
    ]),
  );
  return {
    title: "Memory while streaming",
    method: `\`compressChunks\` and \`decompressChunks\` on 1 KB of text repeated. The peak is resident memory above a bare Node's ${asMegabytes(bare)}, and its bound is 1.25 times the reported memusage plus 64 MB.`,
    table: [["", "Time", "Reported memusage", "Peak"], ...rows.map(({ cells }) => cells)],
    targets: rows.map(({ target }) => target),
  };
}
