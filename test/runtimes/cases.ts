import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { ALIGNMENT, dataOf, formatOptions, recipes } from "../interop/arbitraries.js";
import { concat, mixedBytes } from "../support/data.js";
import { root } from "../support/product.js";
import { xz, xzTestFiles } from "../support/tools.js";
import { exercise } from "./app/exercise.js";
import { prepareArchives } from "./archives.js";

const xzkit = createRequire(join(root, "package.json"))("xzkit");

const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

function everySearch() {
  // More than the dictionary holds, so that its ring wraps.
  const data = mixedBytes(40_000);
  return ["hc3", "hc4", "hc5", "hr5", "hr6", "bt2", "bt3", "bt4", "bt5"].flatMap((mf) =>
    ["fast", "normal"].map((mode) => ({ data, options: { filters: [{ id: "lzma2", mf, mode, dict_size: 16384 }] } })),
  );
}

function everyTransform() {
  const data = concat(dataOf({ kind: "branches", size: 20_000, seed: 1 }), mixedBytes(5000));
  return [...Object.keys(ALIGNMENT), "delta"].map((id, index) => {
    const check = ["crc32", "crc64", "sha256"][index % 3];
    return { data, options: { check, filters: [{ id }, { id: "lzma2", preset: 0 }] } };
  });
}

/** Random options and data, drawn as the interop tests draw theirs. */
function drawn(format) {
  const draws = fc.sample(fc.tuple(formatOptions(format, Object.keys(ALIGNMENT)), recipes(30_000)), {
    seed: 1,
    numRuns: 8,
  });
  // JSON has no Infinity.
  return draws.map(([options, recipe]) => ({
    data: dataOf(recipe),
    options: options.blockSize === Infinity ? { ...options, blockSize: 2 ** 30 } : options,
  }));
}

function conformanceFiles() {
  const folder = xzTestFiles();
  const names = (folder ? readdirSync(folder) : []).filter((name) => /\.(xz|lzma)$/.test(name));
  return Object.fromEntries(names.map((name) => [name, base64(readFileSync(join(folder, name)))]));
}

/**
 * The work for every runtime, and what it must report. What is decoded must be the input. What is written, and the
 * verdicts on the files of XZ Utils, must be those of WebAssembly in Node, which other tests hold against xz.
 */
export async function prepareCases() {
  const jobs = [...everySearch(), ...everyTransform(), ...["xz", "lzma", "raw"].flatMap(drawn)];
  const large = mixedBytes(6 << 20);
  const { archives, trees } = prepareArchives();
  const cases = {
    archives,
    jobs: jobs.map(({ data, options }) => ({ data: base64(data), options })),
    files: conformanceFiles(),
    blocks: base64(xz(["-0", "-T2"], large)),
  };
  const { written, verdicts } = await exercise(xzkit, cases);
  const read = jobs.map(({ data }) => sha256(data));
  const expected = {
    trees,
    report: { written, read, verdicts, otherWays: Array(3).fill(read[0]) },
    blocks: { data: sha256(large), packed: sha256(xzkit.compressSync(large, { preset: 0 })) },
  };
  return { cases, expected };
}
