import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bz2Container, bzip2Filter } from "../packages/bundle/src/bzip2.js";
import { compressSync, decompressSync, defaultRegistry, recover } from "../packages/bundle/src/index.js";
import { folderWith, xzkit } from "../packages/cli/test/support.js";
import { expectBytes } from "./support/coding.js";
import { concat, randomBytes, seeded, textBytes } from "./support/data.js";
import { has, run, xz } from "./support/tools.js";

const registry = defaultRegistry.child().registerFilter(bzip2Filter).registerContainer(bz2Container);
const PART = 3000;
const parts = Array.from({ length: 10 }, (_, index) => textBytes(PART, index + 1));
const data = concat(...parts);
const flipped = (file, at, mask = 0x10) => file.with(at, file[at] ^ mask);
const holds = (bytes, part) => Buffer.from(bytes).includes(part);

/** Recovers, and checks what holds for any damage: the ranges tile the output, and verified data is the original's. */
async function recovered(file, original = data) {
  const result = await recover(file, { registry });
  let offset = 0;
  let isAligned = true;
  const verified = [];
  for (const { state, outputOffset, size } of result.ranges) {
    expect(outputOffset).toBe(offset);
    const bytes = result.bytes.subarray(offset, offset + (size ?? 0));
    if (state === "verified") verified.push(bytes);
    if (state === "verified")
      expect(holds(isAligned ? original.subarray(offset, offset + size) : original, bytes)).toBe(true);
    if (state === "lost") expect(bytes.every((byte) => byte === 0)).toBe(true);
    isAligned &&= size !== undefined && (state !== "unverified" || original === data);
    offset += size ?? 0;
  }
  expect(offset).toBe(result.bytes.length);
  const saved = parts.filter((part) => verified.some((bytes) => holds(bytes, part))).length;
  return { ...result, saved, verifiedSize: concat(...verified).length };
}

function isRefused(file) {
  try {
    decompressSync(file, { registry, trailing: "error" });
    return false;
  } catch {
    return true;
  }
}

describe.skipIf(!has("xz", "lzip", "bzip2"))("recover", () => {
  const blocks = (threads) => xz(["-0", threads, `--block-size=${PART}`], data);
  const FILES = {
    "ten Blocks with sizes": () => blocks("-T2"),
    "ten Blocks without sizes": () => blocks("-T1"),
    "ten Streams with padding": () => concat(...parts.flatMap((part) => [xz(["-0", "-Ccrc32"], part), [0, 0, 0, 0]])),
    "ten lzip members": () => concat(...parts.map((part) => run("lzip", ["-0"], part))),
    "ten bzip2 streams": () => concat(...parts.map((part) => run("bzip2", ["-1"], part))),
  };

  describe.each(Object.entries(FILES))("%s", (_, make) => {
    it("come back whole and verified if they are sound", async () => {
      const { bytes, ranges, isDamaged } = await recovered(make());
      expectBytes(bytes, data);
      expect({ ranges, isDamaged }).toMatchObject({
        ranges: [{ state: "verified", size: data.length }],
        isDamaged: false,
      });
    });

    it("lose at most one to a changed byte, and never pass for sound", async () => {
      const file = make();
      const next = seeded(1);
      const ends = Array.from({ length: 80 }, (_, index) => (index < 30 ? index : file.length - index + 29));
      for (const at of [...ends, ...Array.from({ length: 120 }, () => next() % file.length)]) {
        const damaged = flipped(file, at, 1 << (next() % 8));
        const { saved, isDamaged } = await recovered(damaged);
        expect({ at, isDamaged, isSaved: saved >= 9 }).toEqual({ at, isDamaged: isRefused(damaged), isSaved: true });
      }
    });

    it("are saved up to a cut, also after earlier damage", async () => {
      const file = make();
      const cut = file.subarray(0, Math.floor(0.75 * file.length));
      for (const [input, count] of [
        [cut, 7],
        [flipped(cut, Math.floor(0.25 * file.length)), 6],
      ]) {
        const { saved, ranges } = await recovered(input);
        expect([saved, ranges.at(-1)]).toMatchObject([count, { state: "lost", size: undefined }]);
      }
    });

    it.each([
      ["bytes that are missing", (file, at) => concat(file.subarray(0, at), file.subarray(at + 101)), 9],
      ["bytes that are added", (file, at) => concat(file.subarray(0, at), randomBytes(101), file.subarray(at)), 9],
      ["zeros over several", (file, at) => file.slice().fill(0, at, at + Math.floor(0.2 * file.length)), 7],
      ["a start that is missing", (file, at) => file.subarray(at), 6],
    ])("are found again after %s", async (_, damage, count) => {
      const file = make();
      expect(await recovered(damage(file, Math.floor(0.35 * file.length)))).toMatchObject({
        saved: count,
        isDamaged: true,
      });
    });
  });

  it.each(["-T1", "-T2"])("keeps the other nine Blocks of xz %s at their offsets", async (threads) => {
    const file = blocks(threads);
    for (let at = 12; at < file.length - 60; at += 97) {
      const { bytes, verifiedSize } = await recovered(flipped(file, at));
      expect([bytes.length, verifiedSize]).toEqual([data.length, 9 * PART]);
    }
  });

  it("skips a block within a bzip2 stream, whose blocks start at any bit", async () => {
    const large = textBytes(450_000, 20);
    const file = run("bzip2", ["-1"], large);
    const { ranges, verifiedSize } = await recovered(flipped(file, Math.floor(0.3 * file.length)), large);
    expect(ranges.map(({ state }) => state)).toEqual(["verified", "lost", "verified"]);
    expect(large.length - verifiedSize).toBeLessThan(101_000);
  });

  it("notices that a file starts exactly at a Block", async () => {
    const file = xz(["-0", "-T1", `--block-size=${PART}`], concat(parts[0], parts[0]));
    for (const start of [12, 12 + (file.length - 40) / 2]) {
      const { ranges, isDamaged } = await recover(file.subarray(start));
      expect([isDamaged, ranges.map(({ state }) => state)]).toEqual([true, ["lost", "verified"]]);
    }
  });

  it("finds the Blocks that a stored chunk has taken in, because its own data was cut", async () => {
    const noise = randomBytes(PART);
    const cut = xz(["-0", "-T1"], noise).subarray(0, 100);
    // The chunk ends among the null bytes, which pass for the end of its Block.
    const file = concat(cut, xz(["-0"], parts[0]), new Uint8Array(PART + 1));
    expect(await recovered(file, concat(noise, parts[0]))).toMatchObject({ saved: 1, isDamaged: true });
  });

  it("searches only once for a footer that none of many Streams has", async () => {
    const middle = concat(xz(["-0"], randomBytes(500)).subarray(12, -12), new Uint8Array(12).fill(255));
    const file = concat(...Array(600).fill(middle));
    let total = 0;
    const read = async (offset, length) => {
      total += length;
      return file.subarray(offset, offset + length);
    };
    expect((await recover({ size: file.length, read }, { format: "xz" })).bytes.length).toBe(600 * 500);
    expect(total).toBeLessThan(4 * file.length);
  });

  it("notices a whole Block that is missing, and takes no .xz file within a damaged Block for the next", async () => {
    const inner = xz(["-0"], randomBytes(9000));
    const file = xz(["-0", "-T1", `--block-list=${inner.length + 99},0`], concat(randomBytes(99), inner, parts[0]));
    expect(await recovered(flipped(file, 13), concat(randomBytes(99), inner, parts[0]))).toMatchObject({
      verifiedSize: PART,
    });
    const twice = xz(["-0", `--block-size=${PART}`], concat(parts[0], parts[0]));
    const blockSize = (twice.length - 40) / 2;
    const { ranges } = await recover(concat(twice.subarray(0, 12), twice.subarray(12 + blockSize)));
    expect(ranges.map(({ state }) => state)).toEqual(["verified", "lost"]);
  });

  it("calls data without a check unverified, and saves the start of .lzma", async () => {
    expect(await recover(xz(["-0", "-Cnone"], data))).toMatchObject({
      ranges: [{ state: "unverified" }],
      isDamaged: false,
    });
    const { bytes, ranges } = await recover(xz(["-0", "-Flzma"], data).subarray(0, 5000));
    expect([bytes.length > 5000, ranges.map(({ state }) => state)]).toEqual([true, ["unverified", "lost"]]);
    expectBytes(bytes, data.subarray(0, bytes.length));
  });

  it("hands the data to write, heeds its limits, and passes on the errors of its source", async () => {
    const file = compressSync(new Uint8Array(3 << 20), { preset: 0 });
    const sizes = [];
    const { bytes } = await recover(new Blob([file]), { write: async (chunk) => sizes.push(chunk.length) });
    expect([bytes.length, sizes.reduce((sum, size) => sum + size), Math.max(...sizes) <= 1 << 20]).toEqual([
      0,
      3 << 20,
      true,
    ]);
    await expect(recover(file, { maxOutputSize: 1 << 20 })).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
    await expect(recover(data)).rejects.toMatchObject({ code: "FORMAT" });
    const controller = new AbortController();
    const aborted = recover(file, { signal: controller.signal, write: () => controller.abort(new Error("stop")) });
    await expect(aborted).rejects.toThrow("stop");
    await expect(recover({ size: 99, read: () => Promise.reject(new Error("gone")) })).rejects.toThrow("gone");
  });

  it("as a command, keeps its source, names its output apart, and fails for a damaged file", () => {
    const damaged = flipped(blocks("-T2"), 5000);
    const folder = folderWith({ "a.xz": damaged, "b.xz": blocks("-T2") });
    const { status, stderr } = xzkit(folder, ["--recover", "a.xz"]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/a.xz: verified: \d+ bytes.*a.xz: unverified.*Is damaged/s),
    ]);
    expectBytes(readFileSync(join(folder, "a.xz")), damaged);
    expectBytes(readFileSync(join(folder, "a.recovered")).subarray(-PART), parts[9]);
    const sound = xzkit(folder, ["--recover", "-c", "b.xz"]);
    expect([sound.status, readdirSync(folder).sort()]).toEqual([0, ["a.recovered", "a.xz", "b.xz"]]);
    expectBytes(sound.stdout, data);
  });
});

it.each([14, 6])("keeps the offsets behind an lzip trailer with a wrong size %i bytes before its end", async (back) => {
  const [first, second] = parts.map((part) => compressSync(part, { format: "lzip" }));
  const { bytes, ranges } = await recovered(concat(flipped(first, first.length - back), second));
  expectBytes(bytes, data.subarray(0, 2 * PART));
  expect(ranges.map(({ state, size }) => `${state} ${size}`)).toEqual(["verified 3000", "lost 0", "verified 3000"]);
});

it("recovers bzip2 within a memlimit that decoding meets, and names it for a block that needs more", async () => {
  const content = randomBytes(400_000);
  const atLevel = (level) => compressSync(content, { registry, format: "bz2", filters: `bzip2:level=${level}` });
  const options = { registry, memlimit: 2 << 20 };
  expectBytes((await recover(atLevel(1), options)).bytes, content);
  expect((await recover(atLevel(9), options)).ranges[0].reason).toMatch(/memlimit/);
});

it("lets its filters be reused at once", async () => {
  const filters = [{ id: "delta", dist: 1 }, { id: "lzma2" }];
  const recovery = recover(compressSync(data, { format: "raw", filters }), { format: "raw", filters });
  filters[0].dist = 2;
  expectBytes((await recovery).bytes, data);
});

it("finds the lzip member behind a trailer that lacks bytes", async () => {
  const [first, second] = parts.map((part) => compressSync(part, { format: "lzip" }));
  expect((await recovered(concat(first.subarray(0, -5), second))).saved).toBe(2);
});
