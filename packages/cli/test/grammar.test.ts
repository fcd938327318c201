import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { FLAGS } from "../src/arguments/flags.js";
import { parseInvocation } from "../src/arguments/parse.js";
import { helpText } from "../src/info/help.js";
import { progressLine, ratioOf, readableSize } from "../src/units.js";

const parse = (line, env = {}) => parseInvocation("xzkit", line.split(" "), env);

it.each([
  ["-9ekT3", { level: 9, extreme: true, keep: true, threads: 3 }],
  ["--dec --thr 2", { mode: "decompress", threads: 2 }],
  ["--x86 --lzma2=lc=max -3", { filterFlags: [], level: 3 }],
  ["-3e --x86 --lzma2=lc=max", { filterFlags: ["x86:", "lzma2:lc=4"], level: 6, extreme: false }],
  ["--x86 --filters=6e", { filterFlags: [], filterString: "6e" }],
  ["--filters=6e --lzma2", { filterFlags: ["lzma2:"], filterString: undefined }],
  ["--filters=auto -9", { autoFilters: true, level: 9 }],
  ["--filters=auto --lzma2", { autoFilters: false }],
  ["-9 --smallest", { level: "best" }],
  ["--smallest -1", { level: 1 }],
  ["-M50% --memlimit-compress=2GB", { compressLimit: 2 ** 31, decompressLimit: { percent: 50 } }],
  ["--block-list=2:1k,,0", { blockList: [2, 2, 0].map((chain) => ({ chain, size: chain ? 1024 : Infinity })) }],
  ["-qqqv", { verbosity: 1 }],
  ["--filters-help --plugin a", { query: "filters-help", plugins: ["a"] }],
])("reads %s", (line, expected) => {
  const { settings, mistake } = parse(line);
  expect(mistake).toBeUndefined();
  expect(settings).toMatchObject(expected);
});

it("takes an optional value only after an equals sign, and anything after -- as a file", () => {
  expect(parse("--lzma2 lc=0 - -- -k").files).toEqual(["lc=0", "-", "-k"]);
});

it("lets XZ_OPT override XZ_DEFAULTS, and the arguments both", () => {
  const { settings, files } = parse("-3", { XZ_DEFAULTS: "-1 -T1 -k", XZ_OPT: "-2 -T2 stray" });
  expect([settings.level, settings.threads, settings.keep, files]).toEqual([3, 2, true, ["-"]]);
});

it.each([
  ["--de", "The option '--de' is ambiguous: it could be --decompress, --delta"],
  ["-kx", "Unknown option '-x'"],
  ["--keep=1", "The option '--keep' takes no value"],
  ["a -S", "The option '-S' needs a value"],
  ["-M0%", "Invalid value '0%' for -M: expected 1 to 100"],
])("explains what is wrong with %s", (line, mistake) => {
  expect(parse(line).mistake).toBe(mistake);
});

it("rounds a tie to the even digit, as xz's printf does", () => {
  expect([ratioOf(1, 16), ratioOf(3, 16), readableSize(10_496)]).toEqual(["0.062", "0.188", "10.2 KiB"]);
});

it("keeps the help within 80 columns", () => {
  expect(helpText(true)).toContain("--x86[=OPTIONS]");
  expect(helpText(true)).not.toMatch(/.{81}/);
});

it("has every flag in docs/cli.md", () => {
  const page = readFileSync(new URL("../../../docs/cli.md", import.meta.url), "utf8");
  const missing = FLAGS.flatMap(({ names }) => names).filter((name) => !new RegExp(`\`${name}[\`=[ ]`).test(page));
  expect(missing).toEqual([]);
});

it.each([
  [0.25, "25.0 %  sizes  1:30 left"],
  [0.9999, "99.9 %  sizes  0:00 left"],
  [0, "sizes  0:30"],
  [undefined, "sizes  0:30"],
  [1.5, "sizes  0:30"],
])("shows a share of %s after 30 seconds as %j", (share, line) => expect(progressLine("sizes", share, 30)).toBe(line));
