import type { LibraryName } from "../probe/jobs.js";
import { PEERS } from "../probe/libraries.js";
import { asMegabytes, asSeconds, type Findings, under } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

const SIZE = 1000;
const MAX_SECONDS = 8;

export function messages(bench: Workbench): Findings {
  const count = Math.ceil(bench.limit(10_000 * SIZE) / SIZE);
  const input = bench.source("json").path;
  const measure = (library: LibraryName) => {
    const job = { task: "messages", library, input, count, size: SIZE, preset: 6, maxSeconds: MAX_SECONDS } as const;
    const { times, count: done = count, peak } = runProbe(job, "one core");
    return { library, done, peak, seconds: (Number(times[0]) * count) / done };
  };
  const ours = measure("xzkit");
  const peers = bench.roster.packages.filter((name) => PEERS[name].presets.length > 0).map(measure);
  return {
    title: "Small messages",
    method: `${count.toLocaleString("en-US")} pieces of 1 KB of JSON, each compressed at preset 6 and decompressed by its own call, on one core, from a cold start. A package is stopped after ${MAX_SECONDS} s, and its time scaled up from the messages that it did.`,
    table: [
      ["", "Time", "Messages done", "Peak memory"],
      ...[ours, ...peers].map(({ library, seconds, done, peak }) => [
        library,
        asSeconds(seconds),
        done.toLocaleString("en-US"),
        asMegabytes(peak),
      ]),
    ],
    targets: peers.map((peer) => under(`small messages: time against ${peer.library}`, ours.seconds / peer.seconds, 1)),
  };
}
