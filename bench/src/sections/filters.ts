import { readFileSync } from "node:fs";
import { libraryDecoder, verifyRestored } from "../contenders.js";
import { referenceFile, type Sample, type SourceName } from "../corpus.js";
import type { PluginJob } from "../probe/jobs.js";
import { race } from "../race.js";
import { asMilliseconds, atMost, type Findings } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

const REPEATS = 10;
const SHARE_OF_DECODER = 0.1;
const CHECK = "crc64";

/** npm has no large executable for IA-64, SPARC or Thumb, so those filters run over other code. */
const PLUGINS: readonly (readonly [SourceName, readonly string[]])[] = [
  ["exe", [CHECK, "x86", "ia64", "sparc"]],
  ["pixels", ["delta"]],
  ["arm", ["arm", "armthumb"]],
  ["arm64", ["arm64"]],
  ["ppc64", ["powerpc"]],
  ["riscv64", ["riscv"]],
];

function time(task: PluginJob["task"], name: string, input: string, output: string): number {
  return Math.min(...runProbe({ task, name, input, output, repeats: REPEATS }, "one core").times);
}

/** The CRC64 of a one-Block .xz file lies right before the Index, whose size is in the Stream Footer. */
function storedCrc64(file: Buffer): Buffer {
  const indexStart = file.length - 12 - 4 * (file.readUInt32LE(file.length - 8) + 1);
  return file.subarray(indexStart - 8, indexStart);
}

function timeCheck(bench: Workbench, sample: Sample): number[] {
  const digest = bench.scratch("digest");
  const seconds = time("check", CHECK, sample.path, digest);
  const expected = storedCrc64(readFileSync(referenceFile(sample, "xz")));
  if (!readFileSync(digest).equals(expected)) throw new Error(`The CRC64 of ${sample.name} differs from xz's`);
  return [seconds, seconds];
}

function timeFilter(bench: Workbench, sample: Sample, name: string): number[] {
  const [filtered, restored] = [bench.scratch("filtered"), bench.scratch("restored")];
  const times = [time("encoder", name, sample.path, filtered), time("decoder", name, filtered, restored)];
  verifyRestored(name, sample, restored);
  return times;
}

export function filters(bench: Workbench): Findings {
  const rows = PLUGINS.flatMap(([source, names]) => {
    const sample = bench.source(source);
    const [decoder] = race(bench, [libraryDecoder("xzkit", { settings: { ignoreCheck: true } })], [sample], 2);
    return names.map((name) => {
      const times = name === CHECK ? timeCheck(bench, sample) : timeFilter(bench, sample, name);
      const share = Math.max(...times) / decoder.seconds;
      return {
        cells: [name, source, ...[...times, decoder.seconds].map(asMilliseconds)],
        target: atMost(
          `${name}: time against the decoder`,
          share,
          SHARE_OF_DECODER,
          (ratio) => `${ratio.toFixed(3)} ×`,
        ),
      };
    });
  });
  return {
    title: "CRC64, Delta and BCJ",
    method: `Each alone on one core, in pieces of 64 KiB, best of ${REPEATS}. The slower direction is set against our LZMA2 decoder on the same file, with no check.`,
    table: [["", "File", "Encode", "Decode", "LZMA2 decoder"], ...rows.map(({ cells }) => cells)],
    targets: rows.map(({ target }) => target),
  };
}
