import { commandDecoder, libraryDecoder } from "../contenders.js";
import { race, type Standing, worstSample } from "../race.js";
import { asMegabytes, asRatio, asSeconds, atMost, bestOf, type Findings, under } from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 3;

export function decode(bench: Workbench): Findings {
  const { packages, has7zip } = bench.roster;
  const samples = bench.corpus();
  const contenders = [
    libraryDecoder("xzkit"),
    commandDecoder("xz", ["xz", "-d", "-T1"]),
    ...(has7zip ? [commandDecoder("7-Zip", ["7zz", "e", "-txz", "-mmt1", "-si", "-so"])] : []),
    ...packages.map((name) => libraryDecoder(name)),
  ] as const;
  const standings = race(bench, contenders, samples, ROUNDS);
  const [ours, xz] = standings;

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
    method: `The files of \`xz -6\` (.lzma for lzma1) on one core, checks verified, ${bestOf(ROUNDS)}.`,
    table: [["", ...samples.map(({ name }) => name), "Total", "Against xz", "Peak memory"], ...standings.map(row)],
    targets: [atMost("decode: time against xz", ours.seconds / xz.seconds, 0.72), ...peerTargets],
  };
}
