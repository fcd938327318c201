import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { timeCommand } from "../contenders.js";
import { fetchPackage, sha256Of } from "../corpus.js";
import type { ExtractJob } from "../probe/jobs.js";
import { type Command, run } from "../processes.js";
import { asMegabytes, asRatio, asSeconds, atMost, bestOf, type Findings, type Target } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";

const ROUNDS = 3;
const REPEATS = 3;
const COPIES = [10, 30];
/** Ten times the data may take this much more memory, for its entries and the code that V8 compiles. */
const FLAT = 1.25;

interface Format {
  id: ExtractJob["format"];
  suffix: string;
  peer: string;
  timeBound: number;
  /** Packs the current folder at the usual level, or quickly and with a window far smaller than the data. */
  pack(archive: string, isQuick: boolean): Command;
  unpack(archive: string, folder: string): Command;
}

const TAR: Format = {
  id: "tar",
  suffix: ".tar.xz",
  peer: "tar -xJf",
  timeBound: 1.2,
  pack: (archive, isQuick) => ["tar", "--use-compress-program", `xz -T1 -${isQuick ? 1 : 6}`, "-cf", archive, "."],
  unpack: (archive, folder) => ["tar", "-xJf", archive, "-C", folder],
};

const SEVEN_ZIP: Format = {
  id: "7z",
  suffix: ".7z",
  peer: "7zz x",
  timeBound: 1.5,
  pack: (archive, isQuick) => ["7zz", "a", ...(isQuick ? ["-mx1", "-ms=on", "-mmt1"] : []), archive, "."],
  unpack: (archive, folder) => ["7zz", "x", `-o${folder}`, archive],
};

/** The name and the hash of everything in a folder. */
export function fingerprint(folder: string): string {
  const describe = (path: string): string => (statSync(path).isFile() ? sha256Of(readFileSync(path)) : "folder");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return names.map((name) => `${name} ${describe(join(folder, name))}`).join("\n");
}

interface Tree {
  folder: string;
  fingerprint: string;
}

/** The `typescript` package, once and then as often as `COPIES` says. */
function plantTrees(bench: Workbench): [Tree, ...Tree[]] {
  const treeAt = (folder: string): Tree => ({ folder, fingerprint: fingerprint(folder) });
  const once = bench.scratch("tree-once");
  mkdirSync(once);
  run(["tar", "-xzf", fetchPackage("code"), "-C", once]);
  const repeated = COPIES.map((count) => {
    const folder = bench.scratch(`tree-${count}`);
    for (let copy = 0; copy < count; copy++) cpSync(once, join(folder, String(copy)), { recursive: true });
    return treeAt(folder);
  });
  return [treeAt(once), ...repeated];
}

function measure(bench: Workbench, format: Format, trees: [Tree, ...Tree[]]): { cells: string[]; targets: Target[] } {
  const [once] = trees;
  const { id, suffix, peer, timeBound } = format;
  const [archive, output] = [bench.scratch(`archive${suffix}`), bench.scratch("extracted")];

  function pack({ folder }: Tree, isQuick: boolean): void {
    rmSync(archive, { force: true });
    run(format.pack(archive, isQuick), { cwd: folder });
  }
  function verifyAndClear(name: string, tree: Tree, folder: string): void {
    if (fingerprint(folder) !== tree.fingerprint) throw new Error(`${name} extracted other files from the ${suffix}`);
    rmSync(output, { recursive: true });
  }
  function ours(tree: Tree, repeats: number, collects = false): { times: number[]; peak: number } {
    const probed = runProbe({ task: "extract", format: id, input: archive, output, repeats, collects }, "one core");
    verifyAndClear("xzkit", tree, join(output, String(repeats - 1)));
    return probed;
  }
  function theirs(): number {
    mkdirSync(output);
    const { seconds } = timeCommand(format.unpack(archive, output), devNull, devNull);
    verifyAndClear(peer, once, output);
    return seconds;
  }
  function memoryFor(tree: Tree): { peak: number; held: number } {
    pack(tree, true);
    return { peak: ours(tree, 1).peak, held: ours(tree, 1, true).peak };
  }

  pack(once, false);
  const rounds = Array.from({ length: ROUNDS }, () => ({ peerTime: theirs(), times: ours(once, REPEATS).times }));
  const peerTime = Math.min(...rounds.map((round) => round.peerTime));
  const first = Math.min(...rounds.map(({ times }) => Number(times[0])));
  const warm = Math.min(...rounds.flatMap(({ times }) => times));
  const memory = trees.map(memoryFor);
  return {
    cells: [
      `${suffix}, \`${peer}\``,
      ...[peerTime, warm, first].map(asSeconds),
      ...(["held", "peak"] as const).map((figure) => memory.map((row) => asMegabytes(row[figure])).join(", ")),
    ],
    targets: [
      atMost(`${suffix}: time against ${peer}`, warm / peerTime, timeBound, asRatio),
      atMost(
        `${suffix}: memory held at ten times the size`,
        Number(memory[1]?.held) / Number(memory[0]?.held),
        FLAT,
        asRatio,
      ),
    ],
  };
}

export function archives(bench: Workbench): Findings {
  const trees = plantTrees(bench);
  const rows = (bench.roster.has7zip ? [TAR, SEVEN_ZIP] : [TAR]).map((format) => measure(bench, format, trees));
  return {
    title: "Extracting archives",
    method: `The \`typescript\` package, 132 files and 23.6 MB, packed by each peer at its default level and extracted to disk on one core, ${bestOf(ROUNDS)}. xzkit is timed in process. Memory is that of the whole process, for 1, ${COPIES.join(" and ")} copies packed at level 1. "Held" is its peak when garbage is collected after every 4 MiB, and "Peak" when that is left to V8.`,
    table: [["", "Peer", "xzkit", "xzkit, first call", "Held", "Peak"], ...rows.map(({ cells }) => cells)],
    targets: rows.flatMap(({ targets }) => targets),
  };
}
