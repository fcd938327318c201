import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { dirname, join } from "node:path";
import { timeCommand } from "../contenders.js";
import { xzkitEntry } from "../paths.js";
import { type Command, run, runBetween } from "../processes.js";
import type { Findings } from "../report/findings.js";
import type { Workbench } from "../workbench.js";
import { plantSmallFiles } from "./archive-processes.js";
import { COPIES, type Cost, growthOf } from "./scaling.js";

const ENTRIES = 5000;
/** The Blocks of the file to recover, of which there are as many as entries. */
const BLOCK_SIZE = 1000;
/** One Block in this many is damaged. */
const DAMAGE_ODDS = 10;

const command = (script: string, ...args: string[]): Command => [
  process.execPath,
  join(dirname(xzkitEntry), script),
  ...args,
];

function costOf(work: Command): Cost {
  const { seconds, peak } = timeCommand(work, devNull, devNull);
  return { seconds, peak: Number(peak) };
}

/** The file lacks its Index too, so that every Block after a damaged one must be searched for. */
function recoveryCost(bench: Workbench, count: number): Cost {
  const [plain, damaged] = [bench.scratch("plain"), bench.scratch("damaged.xz")];
  writeFileSync(plain, Buffer.alloc(count * BLOCK_SIZE, bench.source("code").bytes));
  runBetween(["xz", "-T1", "--lzma2=preset=0,dict=4KiB", `--block-size=${BLOCK_SIZE}`], plain, damaged);
  const file = readFileSync(damaged);
  const stride = Math.ceil((DAMAGE_ODDS * file.length) / count);
  for (let at = stride >> 1; at < file.length; at += stride) file[at] = ~Number(file[at]);
  writeFileSync(damaged, file.subarray(0, -1));
  // Damage gives the status 1.
  return costOf(["sh", "-c", '"$@" 2>/dev/null; [ $? = 1 ]', "sh", ...command("cli.js", "--recover", "-c", damaged)]);
}

function costsOf(bench: Workbench, count: number): Record<string, Cost> {
  const folder = bench.scratch(`files-${count}`);
  plantSmallFiles(folder, count, bench.source("code").bytes);
  const costs: Record<string, Cost> = {};
  for (const suffix of [".7z", ".zip", ".tar.xz"]) {
    const archive = bench.scratch(`scaled${suffix}`);
    costs[`create ${suffix}`] = costOf(command("archive-cli.js", "create", "-1T1", archive, "-C", folder, "."));
    costs[`test ${suffix}`] = costOf(command("archive-cli.js", "test", "-T1", archive));
    rmSync(archive);
  }
  return { ...costs, "--recover": recoveryCost(bench, count) };
}

export function scalingArchives(bench: Workbench): Findings {
  const start = Math.min(...[1, 2, 3].map(() => run(command("archive-cli.js", "--version")).seconds));
  const [small = {}, large = {}] = [ENTRIES, COPIES * ENTRIES].map((count) => {
    const costs = costsOf(bench, count);
    for (const cost of Object.values(costs)) cost.seconds -= start;
    return costs;
  });
  return {
    title: "Ten times the entries",
    method: `The commands on one thread, less the time of \`--version\`, with ${ENTRIES} and ${COPIES * ENTRIES} small files at preset 1. The file to recover has as many Blocks, of which one in ${DAMAGE_ODDS} is damaged, and no footer.`,
    ...growthOf(small, large),
  };
}
