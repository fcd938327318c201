import { type Contender, commandEncoder, libraryEncoder, xzEncoder, xzkitEncoder } from "../contenders.js";
import { PEERS, type Peer, type PeerName } from "../probe/libraries.js";
import { race, type Standing, sum, worstSample } from "../race.js";
import type { Findings } from "../report/findings.js";
import { asBytes, asFineRatio, asMegabytes, asRatio, asSeconds, atMost, bestOf } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

interface Plan {
  preset: `${number}` | `${number}e`;
  /** The bounds, as multiples of xz's figures. */
  time: number;
  size: number;
  rounds: number;
  /** The switches that bring 7-Zip closest to this preset, where it takes part. */
  sevenZip?: string[];
}

export const PLANS: readonly Plan[] = [
  { preset: "0", time: 1, size: 1.002, rounds: 2 },
  { preset: "1", time: 0.6, size: 1, rounds: 2, sevenZip: ["-mx1"] },
  { preset: "3", time: 1, size: 1.002, rounds: 1 },
  { preset: "6", time: 0.85, size: 1.002, rounds: 1, sevenZip: ["-m0=lzma2:d8m:fb64"] },
  { preset: "9", time: 1, size: 1.002, rounds: 1 },
  { preset: "9e", time: 1, size: 1.002, rounds: 1 },
];

const WORST_FILE_SIZE = 1.01;

const peerOf = (name: PeerName): Peer => PEERS[name];

function otherPeers({ roster }: Workbench, { preset, sevenZip }: Plan): Contender[] {
  const packages = roster.packages.filter((name) => peerOf(name).presets.includes(Number(preset)));
  const commands = roster.has7zip && sevenZip ? [sevenZip] : [];
  return [
    ...commands.map((switches) =>
      commandEncoder("7-Zip", ["7zz", "a", "-txz", "-mmt1", ...switches, "-an", "-si", "-so"]),
    ),
    ...packages.map((name) => ({ ...libraryEncoder(name, { preset }), isSlow: peerOf(name).encodesSlowly })),
  ];
}

export function encodeAtPreset(bench: Workbench, plan: Plan): Findings {
  const { preset, rounds, sevenZip } = plan;
  const samples = bench.corpus();
  const others = otherPeers(bench, plan);
  const standings = race(bench, [xzkitEncoder(preset), xzEncoder(preset), ...others], samples, rounds);
  const [ours, xz] = standings;
  bench.xzStandings.set(preset, xz);

  const inputSize = sum(samples.map(({ bytes }) => bytes.length));
  const worst = worstSample(samples, ours, xz, "size");
  const row = ({ name, seconds, size, peak }: Standing): string[] => [
    name,
    asSeconds(seconds),
    asRatio(seconds / xz.seconds),
    asBytes(size),
    asFineRatio(size / xz.size),
    asMegabytes(peak),
  ];
  const switches = sevenZip && bench.roster.has7zip ? ` 7-Zip runs with \`${sevenZip.join(" ")}\`.` : "";
  const exceptions = others.flatMap(({ name, isSlow }) => (isSlow ? ` (one for ${name})` : [])).join("");
  return {
    title: `Preset ${preset}`,
    method: `The corpus on one core, one Block a file, ${bestOf(rounds)}${exceptions}.${switches}`,
    table: [["", "Time", "Against xz", "Size", "Against xz", "Peak memory"], ...standings.map(row)],
    targets: [
      atMost(`preset ${preset}: time against xz`, ours.seconds / xz.seconds, plan.time),
      atMost(`preset ${preset}: size against xz`, ours.size / xz.size, plan.size, asFineRatio),
      atMost(
        `preset ${preset}: size against xz, worst file (${worst.name})`,
        worst.ratio,
        WORST_FILE_SIZE,
        asFineRatio,
      ),
    ],
    points: standings.map(({ name, seconds, size }) => ({
      contender: name,
      preset,
      megabytesPerSecond: inputSize / 1e6 / seconds,
      percent: (100 * size) / inputSize,
    })),
  };
}
