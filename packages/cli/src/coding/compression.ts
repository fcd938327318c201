import {
  type CompressOptions,
  checkNamed,
  compressChunks,
  createEncoder,
  decoderMemusage,
  defaultRegistry,
  encoderMemusage,
  formatFilters,
  parseFilters,
} from "@xzkit/core";
import { formatOf } from "../formats.js";
import { limitsOf } from "../limits.js";
import type { Reporter } from "../reporter.js";
import { type Settings, Verbosity } from "../settings.js";
import { mebibytes } from "../units.js";
import { canFlush, chainOf, type Filters, presetOf } from "./chains.js";
import type { Coding } from "./coding.js";
import { compressWithFlushes, type PlannedBlock } from "./flushing.js";
import { MemoryFit } from "./memory-fit.js";

/** The options that do not depend on the filters. As in xz, other formats ignore the flags that are for .xz. */
function framingOf(settings: Settings): CompressOptions & { format: string } {
  const { check, blockSize, blockList, threads } = settings;
  const common = { format: formatOf(settings), threads, memlimit: limitsOf(settings).compress };
  if (check !== undefined) checkNamed(defaultRegistry, check);
  if (common.format !== "xz") return common;
  const largestListed = blockList?.reduce((largest, { size }) => Math.max(largest, size), 0);
  return { ...common, check, blockSize: blockSize ?? largestListed };
}

/** The options under which the library chooses the filters, if the flags ask for that. */
function searchOf({ level, extreme, autoFilters }: Settings): CompressOptions | undefined {
  if (level !== "best" && !autoFilters) return undefined;
  return { preset: level === "best" ? level : presetOf(level, extreme), filters: autoFilters ? "auto" : undefined };
}

function numberedChain({ numberedChains }: Settings, number: number): Filters {
  const text = numberedChains[number];
  if (text === undefined) throw new Error(`--block-list uses the chain ${number}, but there is no --filters${number}`);
  return parseFilters(text);
}

function describe(options: CompressOptions, filters: Filters, reporter: Reporter): void {
  const toEncode = mebibytes(encoderMemusage({ ...options, filters }));
  const toDecode = mebibytes(decoderMemusage({ ...options, filters, threads: 1 }));
  reporter.note(`Filter chain: ${formatFilters(filters)}`);
  reporter.note(`Compressing takes up to ${toEncode} of memory, and decompressing ${toDecode}`);
}

/** Checks the settings and fits them to the memory limit, once for all files. */
export function planCompression(settings: Settings, reporter: Reporter): Coding {
  const framing = framingOf(settings);
  const { format } = framing;
  const memory = new MemoryFit(limitsOf(settings).compress, reporter);
  const search = searchOf(settings);
  const listed = format === "xz" ? (settings.blockList ?? []) : [];
  if (settings.blockList && format !== "xz") reporter.note("--block-list is ignored, since only .xz has Blocks");

  const chains = new Map<number, Filters>();
  for (const number of new Set(listed.map(({ chain }) => chain))) {
    if (number !== 0) chains.set(number, numberedChain(settings, number));
  }
  if (search && chains.size > 0) throw new Error("--filters1 to --filters9 cannot be mixed with a search for filters");
  if (!search || format === "raw") chains.set(0, chainOf(settings, format, reporter));

  // A Block that records its sizes is held in memory until it ends, and an endless one is not.
  const mayUseOneBlock =
    format === "xz" && framing.blockSize === undefined && (settings.adjust || settings.threads === 1);
  if (mayUseOneBlock && !memory.fits({ ...framing, ...(search ?? { filters: chains.get(0) }) })) {
    framing.blockSize = Infinity;
    if (settings.threads > 1) memory.report("Changed to one thread and one Block");
  }
  for (const [number, given] of chains) {
    const filters = settings.adjust && format !== "raw" ? memory.shrink(framing, given) : given;
    memory.enforce({ ...framing, filters });
    createEncoder({ ...framing, filters }).dispose();
    if (settings.flushTimeout && !canFlush(filters)) throw new Error("These filters cannot flush for --flush-timeout");
    if (settings.verbosity >= Verbosity.debug) describe(framing, filters, reporter);
    chains.set(number, filters);
  }

  const blocks = listed.map(({ size, chain }): PlannedBlock => ({ size, filters: chains.get(chain) }));
  const options = { ...framing, ...(search ?? { filters: blocks[0]?.filters ?? chains.get(0) }) };
  if (search) createEncoder(options).dispose();
  return async ({ input, size, onProgress }) => {
    const timeout = size === undefined ? settings.flushTimeout : undefined;
    if (timeout === undefined && blocks.length === 0) return compressChunks(input, { ...options, onProgress });
    return compressWithFlushes(input, { ...options, onProgress }, blocks, timeout);
  };
}
