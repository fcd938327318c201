// Each file goes to processes of their own, with a small heap, which run the built package and the command.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderOf, METHOD, number, seal, sealPacked, write7z } from "../packages/archive-7z/test/writer.js";
import { runCapped, runProgram } from "./support/capped.js";
import { concat } from "./support/data.js";
import { EMPTY_BZ2, lzipMember, lzmaFile, repeated, xzStream } from "./support/hostile-files.js";
import { cliPath } from "./support/product.js";
import { scratchFolder } from "./support/tools.js";
import { xzkit } from "./support/workers.js";

const MiB = 2 ** 20;
/** In MiB. Node itself takes about 50. */
const PEAK = 200;
const CALLS = ["sync", "promise", "chunks", "web", "node"];
const PPMD = "ppmd:mem=4095MiB";

const load = createRequire(import.meta.url);
const registry = xzkit.defaultRegistry.child();
registry.registerFilter(load("xzkit/bzip2").bzip2Filter);
registry.registerContainer(load("xzkit/bzip2").bz2Container);
registry.registerFilter(load("xzkit/ppmd").ppmdFilter);

const zeros = (mebibytes, options) => xzkit.compressSync(new Uint8Array(mebibytes * MiB), { registry, ...options });
const all = (ways, answer) => Object.fromEntries(ways.map((way) => [way, answer]));

function saved(bytes) {
  const path = join(scratchFolder(), "file");
  writeFileSync(path, bytes);
  return path;
}

/** `answers` has, for each way in, the size of the output or the code of the error. */
function expectAnswers(path, options, answers, { heap, peak: most } = { heap: 64, peak: PEAK }) {
  const { result, peak } = runProgram("every-way-in.js", { path, options, ways: Object.keys(answers) }, { heap });
  expect(result).toEqual(answers);
  expect(peak).toBeLessThan(most);
}

/** Without `complaint` the command must succeed. */
function expectCommand(args, complaint?, { heap, peak: most } = { heap: 64, peak: PEAK }) {
  const { status, stderr, peak } = runCapped([cliPath, ...args], { heap, keepsOutput: false });
  expect(stderr).toMatch(complaint ?? /^$/);
  expect(status).toBe(complaint ? 1 : 0);
  expect(peak).toBeLessThan(most);
}

describe("a small file that expands past maxOutputSize", () => {
  const limit = { maxOutputSize: MiB };
  const refused = all(CALLS, "OUTPUT_LIMIT");

  it.each([
    ["xz", { openXz: "OUTPUT_LIMIT", max_length: MiB }],
    ["lzma", { max_length: MiB }],
    ["lzip", {}],
  ])("is stopped as %s, and the command writes it in flat memory", (format, further) => {
    const path = saved(zeros(256, { format, preset: 0 }));
    expectAnswers(path, limit, { ...refused, ...further });
    expectCommand(["-dc", path]);
  });

  it("is stopped as bz2", () => {
    expectAnswers(saved(repeated(zeros(40, { format: "bz2" }), 1000)), limit, refused);
  });

  it("is stopped as raw PPMd", () => {
    const options = { format: "raw", filters: "ppmd" };
    expectAnswers(saved(zeros(16, options)), { ...options, ...limit }, refused);
  });
});

describe("a header that claims the largest dictionary", () => {
  const MEMLIMIT = { memlimit: 64 * MiB };

  it.each([
    [".xz", xzStream({ text: "tiny", dictionary: 40 }), 4, ["python", "openXz"]],
    [".lzma", lzmaFile({ dictionary: 2 ** 32 - 1 }), 0, ["python"]],
    [".lz", lzipMember({ dictionaryBits: 29 }), 0, []],
  ])("costs a %s file nothing, and is refused under a memlimit", (_, file, size, further) => {
    const path = saved(file);
    expectAnswers(path, {}, all([...CALLS, ...further], size));
    expectAnswers(path, MEMLIMIT, all([...CALLS, ...further], "MEMLIMIT"));
    expectCommand(["-dc", path]);
    expectCommand(["-dc", "-M64MiB", path], /needs .* to decode, over the/);
  });

  it("is listed", () => {
    expectCommand(["--list", "-vv", saved(xzStream({ text: "tiny", dictionary: 40 }))]);
  });

  it("costs a PPMd model nothing, and is refused under a memlimit", () => {
    const options = { format: "raw", filters: PPMD };
    const path = saved(xzkit.compressSync("tiny", { format: "raw", filters: "ppmd", registry }));
    expectAnswers(path, options, all(CALLS, 4));
    expectAnswers(path, { ...options, ...MEMLIMIT }, all(CALLS, "MEMLIMIT"));
  });
});

describe("a header that claims a size of 2^63", () => {
  const size = 2n ** 63n - 1n;

  it("is corrupt in .xz", () => {
    const path = saved(xzStream({ text: "tiny", size }));
    expectAnswers(path, {}, { ...all([...CALLS, "python"], "CORRUPT"), openXz: "UNSUPPORTED" });
    expectCommand(["-dc", path], /Uncompressed Size as \d+ bytes, but it has 4/);
    expectCommand(["--list", path], /claims 8 PiB of data or more/);
  });

  it("is not taken for .lzma, where a size that could be real is corrupt if the format is named", () => {
    const path = saved(lzmaFile({ size }));
    expectAnswers(path, {}, all([...CALLS, "python"], "FORMAT"));
    expectAnswers(path, { format: "lzma" }, all(CALLS, "FORMAT"));
    expectAnswers(saved(lzmaFile({ size: 2n ** 52n })), { format: "lzma" }, all(CALLS, "CORRUPT"));
    expectCommand(["-dc", path], /File format not recognized/);
  });

  it("is corrupt in .lz", () => {
    const path = saved(lzipMember({ size }));
    expectAnswers(path, {}, all(CALLS, "CORRUPT"));
    expectCommand(["-dc", path], /its trailer states 9223372036854775807/);
  });
});

describe("a 7z archive", () => {
  const lzma2 = (content, dictionaryByte) =>
    folderOf([content], { method: METHOD.lzma2, properties: [dictionaryByte] }, (data) =>
      xzkit.compressSync(data, { format: "raw", filters: "lzma2:preset=0" }),
    );
  const holding = (folder) => write7z({ folders: [folder], files: ["a"] });
  const billions = Uint8Array.of(1, 5, ...number(4e9), 0, 0);
  const bomb = () => holding(lzma2(new Uint8Array(256 * MiB), 12));

  it.each([
    ["that claims billions of entries", () => seal(billions), {}, "OUTPUT_LIMIT"],
    ["that does so in a packed header", () => sealPacked(lzma2(billions, 0)), {}, "OUTPUT_LIMIT"],
    ["that does so with the limit lifted", () => seal(billions), { maxEntries: 1e15 }, "CORRUPT"],
    ["that claims a 4 GiB dictionary", () => holding(lzma2("tiny", 40)), {}, 4],
    ["that does so under a memlimit", () => holding(lzma2("tiny", 40)), { memlimit: 100 * MiB }, "MEMLIMIT"],
    ["that claims a size of 2^63", () => holding({ ...lzma2("tiny", 0), sizes: [2n ** 63n] }), {}, "CORRUPT"],
    ["that expands past maxOutputSize", bomb, { maxOutputSize: MiB }, "OUTPUT_LIMIT"],
    ["that expands with no limit", bomb, {}, 256 * MiB],
  ])("%s is answered in little memory", (_, make, options, answer) => {
    expectAnswers(saved(make()), options, { "7z": answer });
  });
});

it("an Index that claims billions of Records is corrupt", () => {
  const path = saved(xzStream({ text: "tiny", records: 5e9 }));
  expectAnswers(path, {}, all([...CALLS, "python", "openXz"], "CORRUPT"));
  expectCommand(["-dc", path], /The Index counts 5000000000 Blocks/);
  expectCommand(["--list", path], /The Index counts 5000000000 Blocks/);
});

describe("a million empty", () => {
  /** Only what lists the Blocks has to remember them. */
  const LISTING = { heap: 400, peak: 600 };

  it.each([
    ["Streams", () => repeated(xzStream({ blocks: 0, check: 0 }), 1e6)],
    ["Blocks", () => xzStream({ blocks: 1e6 })],
  ])("%s decode in flat memory, and are listed within the memlimit", (_, make) => {
    const path = saved(make());
    expectAnswers(path, {}, { promise: 0 });
    expectCommand(["-dc", path]);
    expectCommand(["--list", path], undefined, LISTING);
    expectAnswers(path, { memlimit: 16 * MiB }, { openXz: "MEMLIMIT" });
  });

  it.each([
    ["lzip members", lzipMember({})],
    ["bzip2 streams", EMPTY_BZ2],
  ])("%s decode in flat memory", (_, part) => {
    expectAnswers(saved(repeated(part, 1e6)), {}, { promise: 0 });
  });
});

it.each([
  ["Streams", repeated(xzStream({ blocks: 0 }), 50_000)],
  ["Blocks", xzStream({ blocks: 50_000 })],
])("fifty thousand empty %s pass every other way in", (_, file) => {
  expectAnswers(saved(file), {}, all([...CALLS, "python", "openXz"], 0));
});

it("64 MiB of padding pass every way in", () => {
  const path = saved(concat(xzStream({ text: "tiny" }), new Uint8Array(64 * MiB)));
  // The program holds the file.
  expectAnswers(path, {}, all([...CALLS, "python", "openXz"], 4), { heap: 64, peak: PEAK + 64 });
  expectCommand(["-dc", path]);
  expectCommand(["--list", path]);
});

it("endless padding is read in flat memory until the signal ends it", () => {
  const { result, peak } = runProgram("endless-padding.js", { start: [...xzStream({ text: "tiny" })], mebibytes: 256 });
  expect(result).toEqual(all(["chunks", "web", "node", "openXz"], "AbortError"));
  expect(peak).toBeLessThan(PEAK);
});
