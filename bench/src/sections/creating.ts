import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fetchPackage, type SourceName } from "../corpus.js";
import { benchFolder, xzkitEntry } from "../paths.js";
import { type Command, run } from "../processes.js";
import {
  asBytes,
  asFineRatio,
  asRatio,
  asSeconds,
  atMost,
  bestOf,
  type Findings,
  type Target,
} from "../report/findings.js";
import type { Workbench } from "../workbench.js";

const PACKAGES: readonly SourceName[] = ["code", "json", "exe", "arm64"];
const ARCHIVE = "created.7z";
const TREE = "packages";
const OURS: Command = [process.execPath, join(dirname(xzkitEntry), "archive-cli.js"), "create", ARCHIVE, TREE];
const PEERS = join(benchFolder, "node_modules");

/** 7-Zip's level, our flag, and the bounds on time and size. */
interface Match {
  level: number;
  flag: string;
  time: number;
  size: number;
}

export const MATCHES: readonly Match[] = [
  { level: 1, flag: "-0", time: 1, size: 1 },
  { level: 5, flag: "-6", time: 0.85, size: 1.005 },
  { level: 9, flag: "--smallest", time: 2, size: 0.99 },
];

interface Outcome {
  seconds: number;
  size: number;
}

/** The npm packages that write 7z, at one of 7-Zip's levels. */
function npmPeers(level: number): [string, Command][] {
  if (!existsSync(join(PEERS, "node-7z"))) return [];
  const named = (name: string): string =>
    `${name} ${JSON.parse(readFileSync(join(PEERS, name, "package.json"), "utf8")).version}`;
  const required = (name: string): string => `require(${JSON.stringify(join(PEERS, name))})`;
  const binary = String(run([process.execPath, "-p", `${required("7zip-bin")}.path7za`]).stdout).trim();
  // The package ships it without the right to run.
  chmodSync(binary, 0o755);
  const add = `${required("node-7z")}.add("${ARCHIVE}", "${TREE}", { method: ["x=${level}"], $bin: ${JSON.stringify(binary)} })`;
  return [
    [
      `${named("7z-wasm")}, -mx${level}`,
      [process.execPath, join(PEERS, "7z-wasm/bin/cli"), "a", `-mx${level}`, ARCHIVE, TREE],
    ],
    [`${named("7zip-bin")} with ${named("node-7z")}, -mx${level}`, [process.execPath, "-e", add]],
  ];
}

/** The section for one of 7-Zip's levels. */
export function creating(bench: Workbench, { level, flag, time, size }: Match): Findings {
  const cwd = bench.scratch(`creating-${level}`);
  for (const name of PACKAGES) {
    mkdirSync(join(cwd, TREE, name), { recursive: true });
    run(["tar", "-xzf", fetchPackage(name), "-C", join(cwd, TREE, name)]);
  }
  const isQuick = level === 1;
  const rounds = isQuick ? 3 : 1;
  const table = [["", "Time", "Size"]];
  const targets: Target[] = [];
  function measure(name: string, command: Command): Outcome {
    const times = Array.from({ length: rounds }, () => {
      rmSync(join(cwd, ARCHIVE), { force: true });
      return run(command, { cwd }).seconds;
    });
    run(["7zz", "t", ARCHIVE], { cwd });
    const outcome = { seconds: Math.min(...times), size: statSync(join(cwd, ARCHIVE)).size };
    table.push([name, asSeconds(outcome.seconds), asBytes(outcome.size)]);
    return outcome;
  }

  if (bench.roster.has7zip) {
    const theirs = measure(`7zz a -mx${level}`, ["7zz", "a", `-mx${level}`, ARCHIVE, TREE]);
    const ours = measure(`xzkit-archive create ${flag}`, [...OURS, flag]);
    const start = isQuick ? Math.min(...[1, 2, 3].map(() => run([process.execPath, "-e", ""]).seconds)) : 0;
    const subject = `.7z at ${flag} against 7zz -mx${level}`;
    targets.push(
      atMost(
        `${subject}${isQuick ? " and Node's start" : ""}: time`,
        ours.seconds / (theirs.seconds + start),
        time,
        asRatio,
      ),
      atMost(`${subject}: size`, ours.size / theirs.size, size, asFineRatio),
    );
    for (const [name, command] of npmPeers(level)) measure(name, command);
  }
  return {
    title: `Creating 7z archives, against -mx${level}`,
    method: `Four npm packages, 61 MB: \`typescript\`, \`@mdn/browser-compat-data\`, and esbuild for x86-64 and ARM64. Whole processes on all cores, ${isQuick ? bestOf(rounds) : "one round"}, and \`7zz t\` tests each archive.`,
    table,
    targets,
  };
}
