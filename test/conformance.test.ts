import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import {
  createDecoder,
  decompress,
  decompressChunks,
  decompressSync,
  LzmaError,
} from "../packages/bundle/src/index.js";
import { collect, drive, expectBytes } from "./support/coding.js";
import { root } from "./support/product.js";
import { has, xz, xzTestFiles } from "./support/tools.js";

const folder = xzTestFiles();
const read = (name) => readFileSync(join(folder, name));
const named = (pattern) =>
  (folder ? readdirSync(folder) : []).filter((name) => /\.(xz|lzma)$/.test(name) && pattern.test(name));

/** What xz made of each file, where the folder has that record. A checkout of XZ Utils has not. */
function recordedDigests() {
  if (!folder || !existsSync(join(folder, "expected.tsv"))) return new Map();
  const rows = String(read("expected.tsv")).split("\n");
  return new Map(rows.map((row) => row.split("\t")).map(([name, , digest]) => [name, digest]));
}

function* singleBytes(file) {
  for (let at = 0; at < file.length; at++) yield file.subarray(at, at + 1);
}

/** A bundle has a registry of its own, so it holds nothing but the plug-ins that only decode. */
function loadDecodeEntry() {
  const stdin = { contents: 'export * from "xzkit/decode";', resolveDir: root };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  return import(`data:text/javascript;base64,${Buffer.from(bundle.contents).toString("base64")}`);
}

const decodeEntry = typeof WebAssembly === "object" && (await loadDecodeEntry());

const WAYS = {
  ...(decodeEntry && { "by xzkit/decode alone": (file) => decodeEntry.decompress(file) }),
  whole: async (file) => decompressSync(file),
  "whole, as a promise": (file) => decompress(file),
  "one byte at a time": (file) => collect(decompressChunks(singleBytes(file))),
  // One byte of output a step would take seconds for the one large file.
  "into a tiny buffer": async (file) => drive(createDecoder(), file, { outputSize: file.length < 10_000 ? 1 : 61 }),
};

function expectedCode(name) {
  if (name.startsWith("unsupported-")) return "UNSUPPORTED";
  if (name.includes("-check-")) return "CHECK";
  if (name === "bad-0-header_magic.xz") return "FORMAT";
  if (name.startsWith("bad-0cat-")) return "TRAILING_DATA";
  if (/truncated|unknown_size-without_eopm/.test(name)) return "TRUNCATED";
  return "CORRUPT";
}

describe.skipIf(!folder)("the test files of XZ Utils", () => {
  const digests = recordedDigests();

  it("are there", () => {
    expect(named(/^good-/).length).toBeGreaterThan(20);
    expect(named(/^(bad|unsupported)-/).length).toBeGreaterThan(40);
  });

  it.for(named(/^good-/))("%s decodes to what xz makes of it", async (name, { skip }) => {
    skip(!digests.has(name) && !has("xz"), "needs xz or expected.tsv");
    const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
    const expected = digests.get(name) ?? sha256(xz(["-d"], read(name)));
    for (const [way, decode] of Object.entries(WAYS)) expect(sha256(await decode(read(name))), way).toBe(expected);
  });

  it.each(named(/^(bad|unsupported)-/))("%s is refused", async (name) => {
    for (const [way, decode] of Object.entries(WAYS)) {
      const error = await decode(read(name)).catch((thrown) => thrown);
      expect(error, way).toBeInstanceOf(LzmaError);
      expect(error.code, `${way}: ${error.message}`).toBe(expectedCode(name));
      expect(error.offset, way).toBeLessThanOrEqual(read(name).length);
    }
  });

  it("unsupported-check.xz decodes with ignoreCheck", () => {
    expectBytes(decompressSync(read("unsupported-check.xz"), { ignoreCheck: true }), Buffer.from("Hello\nWorld!\n"));
  });
});

describe.skipIf(!decodeEntry || !has("xz"))("xzkit/decode alone", () => {
  const raw = (filters) => ({ format: "raw", filters });

  it("reads raw data with the options that files store", () => {
    const text = Buffer.from("to be or not to be");
    const packed = xz(["--format=raw", "--arm=start=8", "--delta=dist=3", "--lzma1=dict=64KiB,lc=1"], text);
    expectBytes(decodeEntry.decompressSync(packed, raw("arm:start=8 delta:dist=3 lzma1:dict=64KiB,lc=1")), text);
  });

  it.each([
    ["lzma2:preset=9", "filters[0].preset: unknown option of lzma2; the choices are dict_size"],
    ["lzma1:lc=9", "filters[0].lc: expected an integer from 0 to 8, got 9"],
    ["delta:dist=0 lzma2", "filters[0].dist: expected an integer from 1 to 256, got 0"],
    ["arm:start=2 lzma2", "and a multiple of 4, got 2"],
  ])("refuses %s", (filters, message) => {
    expect(() => decodeEntry.decompressSync(Uint8Array.of(0), raw(filters))).toThrow(message);
  });
});
