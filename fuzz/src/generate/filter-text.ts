// Filter strings and dicts, as a careless or hostile user might give them.
import type { Random } from "./random.js";

const KEYS: Record<string, string[]> = {
  lzma2: ["preset", "dict", "lc", "lp", "pb", "mode", "nice", "mf", "depth"],
  lzma1: ["preset", "dict", "lc", "lp", "pb", "mode", "nice", "mf", "depth"],
  delta: ["dist"],
  x86: ["start"],
  arm: ["start"],
  arm64: ["start"],
  ia64: ["start"],
};
const VALUES: Record<string, string[]> = {
  preset: ["0", "1e", "6", "9e", "10", "e", "1ee"],
  dict: ["4096", "4095", "4k", "64KiB", "1M", "3MB", "1Gi", "1536MiB", "1537MiB", "4GiB", "5000"],
  mode: ["fast", "normal"],
  mf: ["hc3", "hc4", "bt2", "bt3", "bt4", "hc5"],
  nice: ["1", "2", "32", "273", "274"],
  dist: ["0", "1", "4", "256", "257"],
  start: ["0", "2", "16", "4096", "1k", "4294967280", "4294967296"],
};
const ODD_WORDS = [
  ...["", "-1", "-0", "1.5", "2.0", "0x10", "1e3", "00", "true", "NaN", "Infinity", "9".repeat(30), "1".repeat(400)],
  ...["__proto__", "constructor", "toString", "id", "size", "preset_dict", "dict_size", "ppmd", "bzip2", "riscv", "33"],
  ...["LZMA2", "é", "\ud800", "\u001b[2J", "\u009b", "\u202e", "\n", "\t", " ", "-", "--", "=", ":", ","],
];

function drawFilterText(random: Random, names: string[]): string {
  const word = (usual: string[]): string => random.pick(random.oneIn(16) ? ODD_WORDS : usual);
  const name = word(names);
  const options = random.list(random.size(4), () => {
    const key = word(Object.hasOwn(KEYS, name) ? (KEYS[name] as string[]) : ["order", "mem", "level"]);
    return `${key}=${word(Object.hasOwn(VALUES, key) ? (VALUES[key] as string[]) : ["0", "1", "2", "4", "5"])}`;
  });
  return options.length > 0 ? `${name}${word([":", "="])}${options.join(word([","]))}` : name;
}

export function drawChainText(random: Random): string {
  const transforms = random.list(random.size(4), () =>
    drawFilterText(random, ["delta", "x86", "arm", "arm64", "ia64"]),
  );
  const parts = [...transforms, drawFilterText(random, ["lzma2", "lzma2", "lzma1"])];
  const text = random.oneIn(20)
    ? random.pick(["6", "-9e", " 0 ", "10", "6x"])
    : parts.join(random.pick([" ", "--", " --"]));
  const at = random.below(text.length + 1);
  return random.oneIn(5) ? text.slice(0, at) + random.pick(ODD_WORDS) + text.slice(at + random.size(5)) : text;
}

const DICT_KEYS = [
  ...["id", "preset", "dict_size", "lc", "lp", "pb", "mode", "nice_len", "mf", "depth", "preset_dict", "size"],
  ...["end_marker", "dist", "start_offset", "order", "mem", "level", "ignore_check", "dictSize", "__proto__", ""],
];

function drawOddValue(random: Random): unknown {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const number = random.pick([0, -0, -1, 1.5, Number.NaN, Infinity, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53, 2 ** 62]);
  const bytes = random.bytes(random.size(20));
  const other = random.pick([undefined, null, true, 33n, -1n, 2n ** 64n, Symbol("odd"), () => 1, [], {}, cycle]);
  const exotic = random.pick([
    Object.create(null),
    new Date(0),
    bytes.buffer,
    new Int8Array(3),
    new DataView(bytes.buffer),
  ]);
  return random.pick([
    number,
    number,
    random.size(300),
    random.size(300),
    bytes,
    other,
    exotic,
    random.pick(ODD_WORDS),
  ]);
}

/** Puts something odd in one place of a valid chain. */
export function spoilChain(random: Random, chain: object[]): unknown {
  if (random.oneIn(30)) return drawOddValue(random);
  const at = random.below(chain.length);
  const dict = chain[at] as object;
  if (random.oneIn(15))
    return chain.toSpliced(at, random.below(2), random.oneIn(2) ? dict : (drawOddValue(random) as object));
  return chain.with(at, {
    ...dict,
    [random.pick(random.oneIn(3) ? DICT_KEYS : Object.keys(dict))]: drawOddValue(random),
  });
}
