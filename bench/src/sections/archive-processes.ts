import { cpSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { xzkitEntry } from "../paths.js";
import { type Command, run } from "../processes.js";
import { asMegabytes, asRatio, asSeconds, atMost, bestOf, type Findings, type Target } from "../report/findings.js";
import { runProbe } from "../run-probe.js";
import type { Workbench } from "../workbench.js";
import { fingerprint } from "./archives.js";

const ROUNDS = 3;
const TREE_SIZE = 100e6;
/** A larger package is one compiled tool, and no tree. */
const MAX_PACKAGE_SIZE = 25e6;
const PIECE_SIZE = 4 << 20;
const PASSWORD = "secret";

const COMMAND: Command = [process.execPath, join(dirname(xzkitEntry), "archive-cli.js")];

function filesIn(folder: string): number[] {
  const stats = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => statSync(join(folder, name)));
  return stats.filter((each) => each.isFile()).map(({ size }) => size);
}

/** The repository's own dependencies, in the order of their names. */
function plantPackages(folder: string, limit: number): { count: number; size: number } {
  const installed = join(dirname(xzkitEntry), "../node_modules");
  const total = { count: 0, size: 0 };
  for (const name of readdirSync(installed).sort()) {
    if (/^(\.|@xzkit$)/.test(name)) continue;
    const sizes = filesIn(join(installed, name));
    const size = sizes.reduce((sum, each) => sum + each, 0);
    if (size > MAX_PACKAGE_SIZE || total.size + size > limit) continue;
    cpSync(join(installed, name), join(folder, name), { recursive: true, dereference: true });
    total.count += sizes.length;
    total.size += size;
  }
  return total;
}

/** Pieces of source code of 50 to 400 bytes, 100 to a folder. */
export function plantSmallFiles(folder: string, count: number, text: Uint8Array): void {
  for (let index = 0, at = 0; index < count; index++) {
    const parent = join(folder, String(Math.floor(index / 100)));
    const size = 50 + ((index * 7919) % 350);
    if (index % 100 === 0) mkdirSync(parent, { recursive: true });
    at = (at + size) % (text.length - 400);
    writeFileSync(join(parent, `${index}.txt`), text.subarray(at, at + size));
  }
}

/** Files of one size, so that no block is left to be decoded alone at the end. */
function plantPieces(folder: string, data: Uint8Array): void {
  mkdirSync(folder);
  for (let at = 0; at < data.length; at += PIECE_SIZE)
    writeFileSync(join(folder, String(at)), data.subarray(at, at + PIECE_SIZE));
}

/** The best warm times of reading every entry on one thread and on two. */
function reading(input: string): number[] {
  const timeOn = (threads: number): number =>
    Math.min(...runProbe({ task: "read-archive", input, threads, repeats: ROUNDS }, "all cores").times);
  return [1, 2].map(timeOn);
}

/** The best time of each command. They take turns, and `after` checks and clears what each has made. */
function bestTimes(commands: readonly Command[], before: () => void, after: (round: number) => void): number[] {
  const best = commands.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, command] of commands.entries()) {
      before();
      best[index] = Math.min(Number(best[index]), run(command).seconds);
      after(round);
    }
  }
  return best;
}

export function archiveProcesses(bench: Workbench): Findings {
  const [tree, many, few] = [bench.scratch("packages"), bench.scratch("many"), bench.scratch("few")];
  const [archive, output, key] = [bench.scratch("packed"), bench.scratch("unpacked"), bench.scratch("key")];
  const planted = plantPackages(tree, bench.limit(TREE_SIZE));
  const manyCount = bench.limit(TREE_SIZE) / 1000;
  plantSmallFiles(many, manyCount, bench.source("code").bytes);
  plantSmallFiles(few, manyCount / 10, bench.source("code").bytes);
  writeFileSync(key, PASSWORD);
  const [bare = 0] = bestTimes(
    [[process.execPath, "--eval", ""]],
    () => {},
    () => {},
  );
  const table = [["", "Peer", "Its time", "xzkit", "Ratio"]];
  const targets: Target[] = [];

  function watch(name: string, other: string, [theirs = 0, ours = 0]: number[], bound: number): void {
    targets.push(atMost(`${name}: time against ${other}`, ours / theirs, bound, asRatio));
  }
  function report(name: string, peer: string, [theirs = 0, ours = 0]: number[], bound?: number): void {
    table.push([name, peer, asSeconds(theirs), asSeconds(ours), asRatio(ours / theirs)]);
    if (bound) watch(name, `${peer} without Node's start`, [theirs, ours - bare], bound);
  }
  function extracting(folder: string, commands: readonly Command[]): number[] {
    const expected = fingerprint(folder);
    return bestTimes(
      commands,
      () => mkdirSync(output),
      (round) => {
        if (round === 0 && fingerprint(output) !== expected) throw new Error("Other files were extracted");
        rmSync(output, { recursive: true });
      },
    );
  }
  function pack(folder: string, suffix: string, ...switches: string[]): string {
    const path = archive + suffix;
    rmSync(path, { force: true });
    run(
      suffix.endsWith(".7z")
        ? ["7zz", "a", ...switches, path, "."]
        : ["tar", "-I", `xz ${switches.join(" ")}`, "-cf", path, "."],
      { cwd: folder },
    );
    return path;
  }
  const ours = (path: string, ...flags: string[]): Command => [...COMMAND, "extract", path, "-C", output, ...flags];

  for (const [name, folder, bound] of [
    ["tree", tree, 1],
    ["small files", many, 1.5],
  ] as const) {
    const tar = pack(folder, ".tar.xz", "-T1", "-3");
    report(
      `extract ${name}, .tar.xz`,
      "`tar -xJf`",
      extracting(folder, [["tar", "-xJf", tar, "-C", output], ours(tar)]),
      bound,
    );
    if (!bench.roster.has7zip) continue;
    const sevenZip = pack(folder, ".7z", "-mx3");
    report(
      `extract ${name}, .7z`,
      "`7zz x`",
      extracting(folder, [["7zz", "x", `-o${output}`, sevenZip], ours(sevenZip)]),
      bound,
    );
    if (folder !== tree) continue;
    const encrypted = pack(tree, ".aes.7z", "-mx3", "-mhe", `-p${PASSWORD}`);
    const zip = `${archive}.zip`;
    run(["7zz", "a", "-tzip", "-mx3", zip, "."], { cwd: tree });
    report("extract tree, .zip", "`7zz x`", extracting(tree, [["7zz", "x", `-o${output}`, zip], ours(zip)]));
    watch(
      "extract tree, encrypted .7z",
      "the plain one",
      extracting(tree, [ours(sevenZip), ours(encrypted, "--password-file", key)]),
      1.15,
    );
    const blocks = pack(tree, ".7z", "-mx3", "-ms=4m");
    watch("extract tree, .7z in blocks", "one thread", extracting(tree, [ours(blocks, "-T1"), ours(blocks)]), 1 / 1.6);
    watch("read tree in memory, .7z in blocks of 4 MiB", "one thread", reading(blocks), 1 / 1.6);
    const even = bench.scratch("even");
    plantPieces(even, Buffer.concat(bench.corpus().map(({ bytes }) => bytes)));
    watch("read corpus in memory, .7z in blocks", "one thread", reading(pack(even, ".7z", "-mx3", "-ms=off")), 1 / 1.6);
  }

  const made = `${archive}.new.tar.xz`;
  const create = (folder: string): string[] => ["create", "-1", made, "-C", folder, "."];
  const verify = (): void => {
    run(["tar", "-dJf", made, "-C", few]);
    rmSync(made);
  };
  const pipeline: Command = ["sh", "-c", 'tar -cC "$0" . | xz -1 > "$1"', few, made];
  report(
    "create a tenth of the small files",
    "`tar -c \\| xz -1`",
    bestTimes([pipeline, [...COMMAND, ...create(few)]], () => {}, verify),
    2,
  );
  const reportPeak = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
  const peak =
    1024 * Number(run([process.execPath, "--import", reportPeak, ...COMMAND.slice(1), ...create(many)]).stdout);
  targets.push(atMost("create all the small files: peak memory", peak, 200 * 2 ** 20, asMegabytes));

  return {
    title: "Archives, as whole processes",
    method: `\`xzkit-archive\` from its start to its end on all cores, ${bestOf(ROUNDS)}; Node alone takes ${asSeconds(bare)}. The tree is ${planted.count} files and ${asMegabytes(planted.size)} of this repository's dependencies. The small files are ${manyCount} pieces of source code of 50 to 400 bytes. Both are packed at level 3, the .tar.xz in one Block. Creating an archive of all the small files peaks at ${asMegabytes(peak)}.`,
    table,
    targets,
  };
}
