import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  createDecoder,
  decompress,
  decompressChunks,
  decompressSync,
  LzmaError,
} from "../packages/bundle/src/index.js";
import { collect, drive, expectBytes } from "./support/coding.js";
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

const WAYS = {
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
