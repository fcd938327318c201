import { libraryDecoder, libraryEncoder } from "../contenders.js";
import { asMegabytes, asSeconds, atMost, type Findings } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

export const COPIES = 10;
/** A ratio of times from one run is good to about 15%. */
const TIME_BOUND = COPIES * 1.15;
const PRESET = 1;

export interface Cost {
  seconds: number;
  peak: number;
}

function costsOf(bench: Workbench, corpus: Buffer, copies: number): Record<string, Cost> {
  const size = corpus.length * copies;
  const [input, output] = [bench.sample("corpus", corpus).path, bench.scratch("scaled.xz")];
  const stream = (direction: "encode" | "decode"): Cost => {
    const job = { task: `stream-${direction}`, input, output, size, settings: { preset: PRESET, threads: 1 } } as const;
    const { times, peak } = runProbe(job, "one core");
    return { seconds: Number(times[0]), peak };
  };
  const streams = { compressChunks: stream("encode"), decompressChunks: stream("decode") };

  const whole = bench.sample("copies", Buffer.alloc(size, corpus));
  const encoding = libraryEncoder("xzkit", { preset: PRESET }, "one core").measure(whole, output);
  const decoding = libraryDecoder("xzkit", { input: output, repeats: 1 }).measure(whole, bench.scratch("output"));
  return {
    ...streams,
    compressSync: { seconds: encoding.seconds, peak: Number(encoding.peak) },
    decompressSync: { seconds: decoding.seconds, peak: Number(decoding.peak) },
  };
}

/** The table and the targets for each kind of work, from its costs at the usual size and at `COPIES` times that. */
export function growthOf(
  small: Record<string, Cost>,
  large: Record<string, Cost>,
): Pick<Findings, "table" | "targets"> {
  const rows = Object.entries(small).map(([name, once]) => ({ name, once, many: large[name] as Cost }));
  return {
    table: [
      ["", "Once", "Ten times", "Peak, once", "Peak, ten times"],
      ...rows.map(({ name, once, many }) => [
        `\`${name}\``,
        ...[once.seconds, many.seconds].map(asSeconds),
        ...[once.peak, many.peak].map(asMegabytes),
      ]),
    ],
    targets: rows.flatMap(({ name, once, many }) => [
      atMost(`${name}: time at ten times the data`, many.seconds / once.seconds, TIME_BOUND),
      atMost(`${name}: memory at ten times the data`, many.peak / once.peak, COPIES),
    ]),
  };
}

export function scaling(bench: Workbench): Findings {
  const corpus = Buffer.concat(bench.corpus().map(({ bytes }) => bytes));
  return {
    title: "Ten times the corpus",
    method: `The corpus as one file, once and ${COPIES} times over, at preset ${PRESET} on one core. The peaks are those of the whole process, which for a stream holds one copy of the corpus. The bound on time allows 15% for the machine.`,
    ...growthOf(costsOf(bench, corpus, 1), costsOf(bench, corpus, COPIES)),
  };
}
