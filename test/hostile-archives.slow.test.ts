// Each limit of xzkit/archive and of recovery, in a process with a small heap.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { folderOf, METHOD, number, seal, sealPacked, write7z } from "../packages/archive-7z/test/writer.js";
import { createArchive } from "../packages/bundle/src/archive.js";
import { compressSync } from "../packages/bundle/src/index.js";
import { runProgram } from "./support/capped.js";
import { concat, hex, utf8 } from "./support/data.js";
import { repeated, xzStream } from "./support/hostile-files.js";
import { scratchFolder } from "./support/tools.js";

const MiB = 2 ** 20;
/** In MiB. Node itself takes about 50. */
const PEAK = 200;

function answerTo(bytes, options = {}, way = "archive") {
  const path = join(scratchFolder(), "file");
  writeFileSync(path, bytes);
  const { result, peak } = runProgram("every-way-in.js", { path, options, ways: [way] }, { timeout: 60_000 });
  expect(peak).toBeLessThan(PEAK);
  return result[way];
}

const little = (size, ...values) =>
  values.flatMap((value) => Array.from({ length: size }, (_, at) => Math.floor(value / 256 ** at) % 256));
const packed = async (format) => (await createArchive({ format, entries: [{ name: "a", data: "tiny" }] })).bytes;
const holding = (folder) => write7z({ folders: [folder], files: ["a"] });
const codedBy = (method, properties, data) => holding(folderOf(["tiny"], { method, properties }, () => data));

/** A block in which each of `count` coders copies the next. */
function copies(count) {
  const bindPairs = Array.from({ length: count - 1 }, (_, at) => [at, at + 1]);
  const coders = Array(count).fill({ method: METHOD.copy });
  return holding({ ...folderOf(["tiny"]), coders, bindPairs, sizes: Array(count).fill(4) });
}

/** One stored entry. `claims` replaces what the headers say of it, or what Zip64's end record says of the directory. */
function zipOf(data, claims = {}) {
  const { flags = 0, size = data.length, count = 1 } = claims;
  const common = [...little(2, 45, flags, 0, 0, 0), ...little(4, crc32(data), data.length, size), ...little(2, 1, 0)];
  const local = concat(utf8("PK\x03\x04"), common, utf8("a"), data);
  const central = concat(utf8("PK\x01\x02-\0"), common, new Uint8Array(14), utf8("a"));
  const totals = little(8, count, count, central.length, local.length);
  const zip64 = concat(utf8("PK\x06\x06"), little(8, 44), little(2, 45, 45), little(8, 0), totals);
  const locator = concat(utf8("PK\x06\x07"), little(4, 0), little(8, local.length + central.length), little(4, 1));
  return concat(local, central, zip64, locator, utf8("PK\x05\x06"), little(4, 0), Array(12).fill(255), little(2, 0));
}

const arMember = (name, size, content = "") => utf8(`${name.padEnd(48)}${String(size).padEnd(10)}\`\n${content}`);
const arOf = (...members) => concat(utf8("!<arch>\n"), ...members);

/** A zstd frame with a window of 2^`bits`: `before`, and then a tar archive in one stored block. */
async function zstdOf(bits, before = []) {
  const tar = await packed("tar");
  return concat(hex("28b52ffd 00"), [(bits - 10) << 3], before, little(3, 8 * tar.length + 1), tar);
}

describe("at a limit, and past it:", () => {
  const LZ4 = 0x04f7_1104;
  const lz4Of = (size) => concat(hex("04224d18 4070df"), little(4, 2 ** 31 + size), utf8("tiny"), little(4, 0));
  const behind = async (size) => concat(new Uint8Array(size).fill(1), await packed("7z"));
  const followed = (size) => concat(utf8("MZ"), zipOf(utf8("tiny")), new Uint8Array(size));
  const within = async (layers) =>
    Array(layers)
      .fill()
      .reduce((data) => gzipSync(data), await packed("tar"));

  it.each([
    ["the coders of a 7z block", copies, 64, 65, "UNSUPPORTED"],
    ["the program before a 7z archive", behind, 8 * MiB - 32, 8 * MiB + 1, "FORMAT"],
    ["the data after a ZIP archive", followed, MiB - 22, MiB - 21, "FORMAT"],
    ["the entries that Zip64 counts", (count) => zipOf(utf8("tiny"), { count }), 1, 4e9, "OUTPUT_LIMIT"],
    ["a zstd window", zstdOf, 27, 28, "MEMLIMIT"],
    ["an LZ4 block", (size) => codedBy(LZ4, undefined, lz4Of(size)), 4, 4 * MiB + 1, "CORRUPT"],
    ["the layers of compression", within, 1, 2, "FORMAT"],
  ])("%s", async (_, make, most, beyond, answer) => {
    expect([answerTo(await make(most)), answerTo(await make(beyond))]).toEqual([4, answer]);
  });
});

describe("a claim that would take much memory or time is refused:", () => {
  const aes = (power) => codedBy(METHOD.aes, [power], new Uint8Array(16));
  const packedHeader = (header, sizes) => sealPacked({ ...folderOf([header]), ...sizes });
  const lzma2 = (data) => compressSync(data, { format: "raw", filters: "lzma2:preset=0" });
  const listing = (start, item) =>
    sealPacked(
      folderOf(
        [concat([1, 4], start, repeated(Uint8Array.from(item), 1e7))],
        { method: METHOD.lzma2, properties: [12] },
        lzma2,
      ),
    );
  const longName = arMember("//", MiB, "a".repeat(MiB));

  it.each([
    ["a 7z key of 2^25 rounds", () => aes(25), "UNSUPPORTED"],
    ["a packed 7z header of 1 TiB", () => packedHeader("x", { sizes: [2 ** 40] }), "OUTPUT_LIMIT"],
    ["a packed 7z header within another", () => packedHeader(Uint8Array.of(0x17, 0)), "CORRUPT"],
    ["billions of 7z blocks", () => seal([1, 4, 7, 0x0b, ...number(4e9), 0]), "CORRUPT"],
    ["ten million 7z blocks", () => listing([7, 0x0b, ...number(1e7), 0], [1, 1, 0]), "OUTPUT_LIMIT"],
    ["ten million packed streams in 7z", () => listing([6, 0, ...number(1e7), 9], [0]), "OUTPUT_LIMIT"],
    ["a ZIP entry of 4 GB that has four bytes", () => zipOf(utf8("tiny"), { size: 4e9 }), "CORRUPT"],
    ["a table of 9 GB of names in ar", () => arOf(arMember("//", 9e9)), "OUTPUT_LIMIT"],
    ["a BSD name of 9 GB", () => arOf(arMember("#1/9000000000", 9e9)), "OUTPUT_LIMIT"],
    ["one long name for many members", () => arOf(longName, repeated(arMember("/0", 0), 10_000)), "OUTPUT_LIMIT"],
  ])("%s", (_, make, answer) => {
    expect(answerTo(make(), { password: "sesame" })).toBe(answer);
  });

  it("PKWARE's header, past 256 KiB", () => {
    const zipWith = (size) => zipOf(concat(little(2, 0), little(4, size), new Uint8Array(MiB)), { flags: 0x41 });
    const answers = [256 << 10, (256 << 10) + 1].map((size) => answerTo(zipWith(size), { password: "sesame" }));
    // The first is read, and names no known cipher. Damage in encrypted data cannot be told from a wrong password.
    expect(answers).toEqual(["UNSUPPORTED", "PASSWORD"]);
  });

  it("a download that must be kept, past maxSpoolSize", () => {
    expect(answerTo(zipOf(new Uint8Array(2 * MiB)), { maxSpoolSize: MiB }, "download")).toBe("OUTPUT_LIMIT");
  });

  it("more than 8,192 times a file's size in zeros, for a lost Block", () => {
    const damaged = (size) => xzStream({ text: "tiny", size }).with(13, 0xff);
    expect([1000, 2 ** 40].map((size) => answerTo(damaged(size), {}, "recover"))).toEqual([1000, 0]);
  });
});

describe("many small parts take flat memory:", () => {
  it("zstd blocks under the largest window", async () => {
    expect(answerTo(await zstdOf(27, new Uint8Array(3 * 100_000)))).toBe(4);
  });

  it("zstd frames under the largest window", async () => {
    expect(answerTo(concat(repeated(hex("28b52ffd 0088 010000"), 10_000), await zstdOf(27)))).toBe(4);
  });

  it("ar members", () => {
    expect(answerTo(arOf(repeated(arMember("a/", 2, "ab"), 200_000)))).toBe(400_000);
  });
});
