import type { ListedBlock, MemoryLimit } from "../settings.js";

const MAX_THREADS = 16384;
const MAX_U32 = 2 ** 32 - 1;

/** What `max` means for each option of xz's own filters. */
const OPTION_MAXIMA = new Map(
  Object.entries({ dict: 1536 << 20, lc: 4, lp: 4, pb: 4, nice: 273, depth: MAX_U32, dist: 256, start: MAX_U32 }),
);

/** A whole number with an optional suffix, or `max`. Not core's `parseSize`, since the library is not loaded yet. */
export function parseNumber(text: string, least = 0, most = Infinity): number {
  if (text === "max") return most;
  const [, digits, unit] = /^[ \t]*(\d+)(?:([kKmMgG])(?:i|iB|B)?)?$/.exec(text) ?? [];
  if (digits === undefined) throw new Error("expected a whole number, which KiB, MiB or GiB may follow, or max");
  const value = Number(digits) * 1024 ** (unit ? "kmg".indexOf(unit.toLowerCase()) + 1 : 0);
  if (value < least || value > most) throw new Error(`expected ${least} to ${most}`);
  if (value > 2 ** 64) throw new Error("expected a number of at most 64 bits");
  return Number.isSafeInteger(value) ? value : Infinity;
}

export function parseThreads(text: string): number {
  // To xz, the sign asks for the bytes of threaded mode. Ours are the same on any number of threads.
  return parseNumber(text.replace(/^\+/, ""), 0, MAX_THREADS);
}

/** Undefined for 0, which restores the default. */
export function parseMemoryLimit(text: string): MemoryLimit | undefined {
  return text.endsWith("%") ? { percent: parseNumber(text.slice(0, -1), 1, 100) } : parseNumber(text) || undefined;
}

export function parseSuffix(text: string): string {
  const separator = process.platform === "win32" ? /[/\\:]/ : /\//;
  if (text === "" || separator.test(text)) throw new Error("expected the end of a file's name, such as .xz");
  return text;
}

export function parseBlockList(text: string): ListedBlock[] {
  const blocks: ListedBlock[] = [];
  for (const item of text.split(",")) {
    const previous = blocks.at(-1);
    if (previous?.size === Infinity) throw new Error("only the last size can be 0");
    const [, chain = "0", size = ""] = /^(?:(\d):)?(.*)$/s.exec(item) ?? [];
    blocks.push(item === "" && previous ? previous : { size: parseNumber(size) || Infinity, chain: Number(chain) });
  }
  return blocks;
}

/** A filter's own flag, such as `--lzma2=nice=max`, as a filter string. */
export function parseFilterFlag(name: string, options: string): string {
  if (/\s|--/.test(options)) throw new Error("expected option=value pairs with commas between them");
  return `${name}:${options.replace(/(\w+)=max(?=,|$)/g, (_, key) => `${key}=${OPTION_MAXIMA.get(key) ?? "max"}`)}`;
}
