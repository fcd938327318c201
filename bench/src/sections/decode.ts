import { commandDecoder, libraryDecoder } from "../contenders.js";
import { race, type Standing, worstSample } from "../race.js";
import { asMegabytes, asRatio, asSeconds, atMost, bestOf, type Findings, under } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 3;
const STREAMING = { inChunks: true, settings: { threads: 1 } };

export function decode(bench: Workbench): Findings {
  const { packages, has7zip } = bench.roster;
  const samples = bench.corpus();
  const contenders = [
    libraryDecoder("xzkit"),
    libraryDecoder("xzkit", STREAMING),
    commandDecoder("xz", ["xz", "-d", "-T1"]),
    libraryDecoder("release"),
    libraryDecoder("release", STREAMING),
    ...(has7zip ? [commandDecoder("7-Zip", ["7zz", "e", "-txz", "-mmt1", "-si", "-so"])] : []),
    ...packages.map((name) => libraryDecoder(name)),
  ] as const;
  const standings = race(bench, contenders, samples, ROUNDS);
  const [ours, streaming, xz, release, releaseStreaming] = standings;
  const slowest = worstSample(samples, streaming, xz, "seconds");

  const row = ({ name, runs, seconds, peak }: Standing): string[] => [
    name,
    ...runs.map((run) => asSeconds(run.seconds)),
    asSeconds(seconds),
    asRatio(seconds / xz.seconds),
    asMegabytes(peak),
  ];
  const peerTargets = standings
    .filter(({ name }) => packages.some((peer) => peer === name))
    .map((peer) => {
      const worst = worstSample(samples, ours, peer, "seconds");
      return under(`decode: time against ${peer.name}, worst file (${worst.name})`, worst.ratio, 1);
    });
  return {
    title: "Decoding",
    method: `The files of \`xz -6\` (.lzma for lzma1) on one core, checks verified, ${bestOf(ROUNDS)}. xzkit decodes by \`decompressSync\`, and streams by \`decompressChunks\`.`,
    table: [
      ["", ...samples.map(({ name }) => name), "Total", "Against xz", "Peak memory"],
      ...standings.filter((each) => each !== release && each !== releaseStreaming).map(row),
    ],
    targets: [
      atMost("streaming: time against xz", streaming.seconds / xz.seconds, 0.95),
      atMost(`streaming: time against xz, worst file (${slowest.name})`, slowest.ratio, 1.05),
      atMost("streaming: time against the release", streaming.seconds / releaseStreaming.seconds, 0.85),
      atMost("decompressSync: time against xz", ours.seconds / xz.seconds, 1),
      atMost("decompressSync: time against the release", ours.seconds / release.seconds, 0.82),
      ...peerTargets,
    ],
  };
}
