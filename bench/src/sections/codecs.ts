import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { type Contender, type Measurement, timeCommand, verifyRestored } from "../contenders.js";
import type { Sample } from "../corpus.js";
import type { Settings } from "../probe/jobs.js";
import { runBetween } from "../processes.js";
import { race, type Standing } from "../race.js";
import { asBytes, asFineRatio, asRatio, asSeconds, atMost, bestOf, type Findings } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 2;
/** A 7z archive of one file has its packed stream here, and the stream's length at byte 12. */
const PACKED_STREAM_START = 32;

interface Codec {
  name: string;
  peer: string;
  timeBound: number;
  sizeBound: number;
  settings(sample: Sample): Settings;
  /** Has the peer write `archive`, and leaves the bare compressed data at `packed`. */
  encode(sample: Sample, archive: string, packed: string): Omit<Measurement, "size">;
  decode(archive: string): Omit<Measurement, "size">;
  verify(sample: Sample, ours: string, theirs: string): void;
}

const BZIP2: Codec = {
  name: "bzip2",
  peer: "bzip2 -9",
  timeBound: 1.2,
  sizeBound: 1.01,
  settings: () => ({ format: "bz2", preset: 9 }),
  encode(sample, archive, packed) {
    const measured = timeCommand(["bzip2", "-9"], sample.path, archive);
    writeFileSync(packed, readFileSync(archive));
    return measured;
  },
  decode: (archive) => timeCommand(["bzip2", "-d"], archive, devNull),
  verify(sample, ours) {
    runBetween(["bzip2", "-d"], ours, `${ours}.restored`);
    verifyRestored("xzkit", sample, `${ours}.restored`);
  },
};

const PPMD: Codec = {
  name: "PPMd",
  peer: "7-Zip",
  timeBound: 1.05,
  sizeBound: 1,
  settings: ({ bytes }) => ({ format: "raw", filters: `ppmd:order=6,mem=16MiB,size=${bytes.length}` }),
  encode(sample, archive, packed) {
    rmSync(archive, { force: true });
    const switches = ["-t7z", "-mhc=off", "-mf=off", "-mmt1", "-m0=PPMd:o=6:mem=16m", "-si"];
    const measured = timeCommand(["7zz", "a", ...switches, archive], sample.path, devNull);
    const bytes = readFileSync(archive);
    writeFileSync(packed, bytes.subarray(PACKED_STREAM_START, PACKED_STREAM_START + bytes.readUInt32LE(12)));
    return measured;
  },
  decode: (archive) => timeCommand(["7zz", "t", "-mmt1", archive], devNull, devNull),
  verify(sample, ours, theirs) {
    if (!readFileSync(ours).equals(readFileSync(theirs)))
      throw new Error(`PPMd differs from 7-Zip's on ${sample.name}`);
  },
};

/** The peer's encoder, ours, the peer's decoder and ours. Each later one works on what the first wrote. */
function contendersOf(bench: Workbench, codec: Codec): [Contender, Contender, Contender, Contender] {
  const [archive, packed] = [bench.scratch("peer.archive"), bench.scratch("peer.packed")];
  const sized = (measured: Omit<Measurement, "size">, path: string): Measurement => ({
    ...measured,
    size: readFileSync(path).length,
  });
  const ours = (task: "encode" | "decode"): Contender => ({
    name: "xzkit",
    measure(sample, output) {
      const input = task === "encode" ? sample.path : packed;
      const settings = codec.settings(sample);
      const { times, peak } = runProbe({ task, library: "xzkit", settings, input, output, repeats: 2 }, "one core");
      if (task === "encode") codec.verify(sample, output, packed);
      else verifyRestored("xzkit", sample, output);
      return sized({ seconds: Math.min(...times), peak }, task === "encode" ? output : packed);
    },
  });
  return [
    { name: codec.peer, measure: (sample) => sized(codec.encode(sample, archive, packed), packed) },
    ours("encode"),
    { name: codec.peer, measure: () => sized(codec.decode(archive), packed) },
    ours("decode"),
  ];
}

export function codecs(bench: Workbench): Findings {
  const results = [BZIP2, PPMD].map((codec) => ({
    codec,
    standings: race(bench, contendersOf(bench, codec), bench.corpus(), ROUNDS),
  }));
  const row = (name: string, encoder: Standing, decoder: Standing): string[] => [
    name,
    asSeconds(encoder.seconds),
    asSeconds(decoder.seconds),
    asBytes(encoder.size),
  ];
  return {
    title: "bzip2 and PPMd",
    method: `The corpus on one core, warm, ${bestOf(ROUNDS)}. PPMd has order 6 and 16 MiB.`,
    table: [
      ["", "Encode", "Decode", "Size"],
      ...results.flatMap(({ codec, standings: [theirEncoder, encoder, theirDecoder, decoder] }) => [
        row(`${codec.name}: xzkit`, encoder, decoder),
        row(`${codec.name}: ${codec.peer}`, theirEncoder, theirDecoder),
      ]),
    ],
    targets: results.flatMap(({ codec: { name, peer, timeBound, sizeBound }, standings }) => {
      const [theirEncoder, encoder, theirDecoder, decoder] = standings;
      return [
        atMost(`${name} encode: time against ${peer}`, encoder.seconds / theirEncoder.seconds, timeBound, asRatio),
        atMost(`${name} decode: time against ${peer}`, decoder.seconds / theirDecoder.seconds, timeBound, asRatio),
        atMost(`${name}: size against ${peer}`, encoder.size / theirEncoder.size, sizeBound, asFineRatio),
      ];
    }),
  };
}
