// Valid uses of an encoder: options, and data in pieces with flushes and changes of filters between them.
import type { Action } from "@xzkit/core";
import { type Dict, drawSearch, drawTransforms } from "./chains.js";
import { drawData } from "./data.js";
import { drawModel } from "./lzma.js";
import { drawPpmd } from "./ppmd.js";
import type { Random } from "./random.js";

export interface Step {
  /** The chain to change to before this step. */
  update?: Dict[];
  size: number;
  action: Action;
}

export interface Session {
  options: {
    format: "xz" | "lzma" | "zip-lzma" | "lzip" | "raw" | "bz2";
    filters: Dict[];
    check?: string;
    blockSize?: number;
  };
  data: Uint8Array;
  steps: Step[];
}

/** Sizes at which a dictionary, a batch, a bzip2 block or an LZMA2 chunk fills. */
const LARGE_EDGES = [1 << 15, 1 << 16, 99_981, 100_000, 1 << 17];

function drawSize(random: Random): number {
  if (random.oneIn(3000)) return 2 ** 21 + random.between(-300, 300);
  if (random.oneIn(80)) return random.pick(LARGE_EDGES) + random.pick([random.between(-2, 2), random.size(30_000)]);
  return random.oneIn(10) ? random.pick([4096, 8192]) + random.between(-2, 300) : random.size(4000);
}

function drawLzma(random: Random, id: string): Dict {
  const dict_size = random.pick([4096, 4096, 4096 + random.size(100_000), 1 << 20]);
  return { id, dict_size, ...drawModel(random), ...drawSearch(random) };
}

function drawChain(random: Random, format: Session["options"]["format"], size: number): Dict[] {
  if (format === "xz") return [...drawTransforms(random), drawLzma(random, "lzma2")];
  if (format === "bz2") return [{ id: "bzip2", level: random.pick([1, 1, 1, 2]) }];
  if (format === "lzip") return [{ ...drawLzma(random, "lzma1"), lc: 3, lp: 0, pb: 2 }];
  if (format !== "raw") return [drawLzma(random, "lzma1")];
  if (random.oneIn(4)) return [{ ...drawPpmd(random), size }];
  const last = random.oneIn(2)
    ? drawLzma(random, "lzma2")
    : { ...drawLzma(random, "lzma1"), size, end_marker: random.oneIn(2) };
  if (random.oneIn(3)) last.preset_dict = drawData(random, random.size(4096));
  return [...drawTransforms(random), last];
}

function canSyncFlush(chain: Dict[]): boolean {
  return chain.every(({ id }) => id === "delta" || id === "lzma2");
}

export function drawSession(random: Random): Session {
  const format = random.pick(["xz", "xz", "xz", "xz", "raw", "raw", "raw", "lzma", "zip-lzma", "lzip", "bz2"]);
  const data = drawData(random, drawSize(random));
  let chain = drawChain(random, format, data.length);
  const options: Session["options"] = { format, filters: chain };
  const preset = chain.at(-1)?.preset_dict;
  if (preset) data.set(preset.subarray(random.below(preset.length)).subarray(0, data.length));
  if (format === "xz") options.check = random.pick(["none", "crc32", "crc64", "sha256"]);
  if ((format === "xz" || format === "lzip") && random.oneIn(2)) {
    options.blockSize = random.pick([
      Infinity,
      Math.ceil((data.length + 1) / 4) + random.size(data.length),
      data.length || 1,
    ]);
  }

  const steps: Step[] = [];
  let left = data.length;
  for (let count = random.size(5); count >= 0; count--) {
    const step: Step = {
      size: count === 0 ? left : random.pick([random.size(left), random.below(left), left]),
      action: "finish",
    };
    const isAfterSync = steps.at(-1)?.action === "sync-flush";
    if (isAfterSync && canSyncFlush(chain) && random.oneIn(2)) {
      step.update = chain.with(-1, { ...(chain.at(-1) as Dict), ...drawModel(random) });
    } else if ((format === "xz" || format === "lzip") && random.oneIn(6)) step.update = drawChain(random, format, 0);
    chain = step.update ?? chain;
    const actions: Action[] = ["run"];
    if (format === "xz" || format === "lzip" || format === "bz2") actions.push("full-flush");
    if (format === "lzip" || format === "bz2" || canSyncFlush(chain)) actions.push("sync-flush", "sync-flush");
    if (count > 0) step.action = random.pick(actions);
    left -= step.size;
    steps.push(step);
  }
  return { options, data, steps };
}
