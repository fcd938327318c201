import { closeSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { npm, text } from "../packaging/npm.js";
import { textBytes } from "../support/data.js";
import { root } from "../support/product.js";
import { run, scratchFolder, xz } from "../support/tools.js";
import { reportOf, tarball } from "./support.js";

const original = createRequire(import.meta.url);
const built = createRequire(join(root, "package.json"));
const TEXT = Buffer.from(textBytes(300_000));
const HELLO = Buffer.from(xz([], "hello"));

describe("xzkit/lzma-native, beside lzma-native", () => {
  const [theirs, ours] = [original("lzma-native"), built("xzkit/lzma-native").default];
  const failureOf = ({ name, code }) => ({ name, code });
  const agree = async (use) => {
    const outcome = async (lzma) => (async () => use(lzma))().catch(failureOf);
    expect(await outcome(ours)).toEqual(await outcome(theirs));
  };

  it("has its constants and functions", () => {
    const lacking = Object.keys(theirs).filter((name) => typeof ours[name] !== typeof theirs[name]);
    expect(lacking).toEqual(["Stream", "IndexParser", "crc32_"]);
    const constants = Object.keys(theirs).filter((name) => /^[A-Z\d_]+$/.test(name) && !/^(VERSION|LZMA)/.test(name));
    expect(constants.map((name) => ours[name])).toEqual(constants.map((name) => theirs[name]));
  });

  const delta = (lzma) => [
    { id: lzma.FILTER_DELTA, options: { dist: 2 } },
    { id: lzma.FILTER_LZMA2, options: { dictSize: 1 << 16, niceLen: 20, mf: lzma.MF_HC4, mode: lzma.MODE_FAST } },
  ];
  it.each([
    ["easyEncoder", "autoDecoder", () => 1],
    ["easyEncoder", "streamDecoder", (lzma) => ({ preset: lzma.PRESET_EXTREME | 0, check: lzma.CHECK_SHA256 })],
    ["easyEncoder", "autoDecoder", () => ({ preset: 0, threads: 2, blockSize: 100_000 })],
    ["easyEncoder", "autoDecoder", () => ({ preset: 0, synchronous: true })],
    ["aloneEncoder", "aloneDecoder", () => ({ dictSize: 1 << 16, lc: 1 })],
    ["streamEncoder", "streamDecoder", (lzma) => ({ filters: delta(lzma) })],
    ["rawEncoder", "rawDecoder", (lzma) => ({ filters: delta(lzma) })],
  ])("each reads with %s's %s what the other writes (%#)", async (encoder, decoder, options) => {
    const through = (lzma, coder, input) => buffer(lzma.createStream(coder, options(lzma)).end(input));
    const [our, their] = [await through(ours, encoder, TEXT), await through(theirs, encoder, TEXT)];
    expect(TEXT.equals(await through(theirs, decoder, our))).toBe(true);
    expect(TEXT.equals(await through(ours, decoder, their))).toBe(true);
    if (encoder !== "rawEncoder") expect(our.subarray(0, 12)).toEqual(their.subarray(0, 12));
  });

  it.each([
    ["two Streams", Buffer.concat([HELLO, Buffer.alloc(4), HELLO])],
    ["other bytes after the data", Buffer.concat([HELLO, Buffer.from("other bytes follow")])],
    ["a cut", HELLO.subarray(0, 30)],
    ["nothing", Buffer.alloc(0)],
    ["text", "this is no compressed data"],
    ["damage", Buffer.from(HELLO.with(30, 0))],
    ["a limit", HELLO, { memlimit: 10 }],
    ["a missing check", Buffer.from(xz(["-Cnone"], "hello")), { flags: 1 }],
  ])("answers %s alike, by promise, callback and stream", async (_, input, options = {}) => {
    await agree((lzma) => lzma.decompress(input, options));
    await agree((lzma) => promisify(lzma.decompress)(input, options));
    await agree((lzma) => buffer(lzma.createDecompressor(options).end(input)));
    const outcome = await new Promise((done) =>
      ours.decompress(input, options, (result, error) => done(result ?? failureOf(error))),
    );
    expect(outcome).toEqual(await (async () => theirs.decompress(input, options))().catch(failureOf));
  });

  const FILE = Buffer.concat([HELLO, Buffer.alloc(8), xz(["--block-size=100000", "-0"], TEXT)]);
  const fileOf = (bytes, answer) => ({
    fileSize: bytes.length,
    read: (count, at, done) => answer(done, bytes.subarray(at, at + count)),
  });
  it.each([
    ["an Index read at once", (lzma) => lzma.parseFileIndex(fileOf(FILE, (done, part) => done(part)))],
    [
      "an Index read later",
      (lzma) => promisify(lzma.parseFileIndex)(fileOf(FILE, (done, part) => setImmediate(done, null, part))),
    ],
    [
      "a read that fails",
      (lzma) => promisify(lzma.parseFileIndex)(fileOf(FILE, (done) => done(new RangeError("no"), null))),
    ],
    ["the Index of another file", (lzma) => lzma.parseFileIndex(fileOf(TEXT, (done, part) => done(part)))],
    ["a wrong preset", (lzma) => lzma.compress("a", 17)],
    [
      "crc32",
      (lzma) => [lzma.crc32("Banana"), lzma.crc32("ff00", "hex", 5), lzma.crc32(TEXT, 7), lzma.crc32(TEXT, null, 7)],
    ],
    ["isXZ", (lzma) => [HELLO, [...HELLO], TEXT, "Banana", HELLO.subarray(0, 5)].map((input) => lzma.isXZ(input))],
    [
      "the sizes of checks",
      (lzma) => [0, 1, 4, 10, 15].map((check) => [lzma.checkSize(check), lzma.checkIsSupported(check)]),
    ],
    [
      "what is supported",
      (lzma) => [
        lzma.filterEncoderIsSupported(lzma.FILTER_ARMTHUMB),
        lzma.mfIsSupported(lzma.MF_BT2),
        lzma.modeIsSupported(9),
      ],
    ],
    ["LZMA()", async (lzma) => theirs.LZMA().decompress(await lzma.LZMA().compress([1, 2, -3], 1))],
    ["node-xz's names", (lzma) => buffer(new lzma.Compressor(1).end("hello").pipe(lzma.Decompressor()))],
  ])("gives the same for %s", (_, use) => agree(use));

  it("reads the Index of a descriptor, and leaves it open", async () => {
    const path = join(scratchFolder(), "a.xz");
    writeFileSync(path, FILE);
    const descriptor = openSync(path);
    await agree((lzma) => promisify(lzma.parseFileIndexFD)(descriptor));
    closeSync(descriptor);
  });

  it("flushes, and counts", async () => {
    const stream = ours.createCompressor(0);
    stream.write("hello");
    await promisify(stream.flush).call(stream);
    const flushed = stream.read();
    expect([stream.totalIn(), stream.totalOut(), flushed.includes("hello")]).toEqual([5, flushed.length, true]);
    stream.cleanup();
  });
});

describe("xzkit/lzma-js, beside LZMA-JS", () => {
  const [theirs, ours] = [original("lzma"), built("xzkit/lzma-js").default];
  const units = fc.oneof(fc.nat(0x7f), fc.nat(0xffff), fc.constant(0));
  const bytes = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(65, 0xc3, 0xa9, 0xe2, 0x82, -1)), { maxLength: 6 });

  it("gives what the original gives for any text or bytes, whichever of them compressed it", () => {
    const inputs = fc.oneof(
      fc.array(units).map((each) => String.fromCharCode(...each)),
      bytes,
    );
    const property = fc.property(inputs, (input) => {
      const packed = theirs.compress(input, 1);
      const expected = theirs.decompress(packed);
      expect(ours.decompress(packed)).toEqual(expected);
      expect(theirs.decompress(ours.compress(input, 1))).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each([undefined, 1, 2, 3, 4, 5, 6, 7, 8, 9])("writes the original's header in mode %s", (mode) => {
    expect(new ours.LZMA().compress("hé", mode).slice(0, 13)).toEqual(theirs.compress("hé", mode).slice(0, 13));
  });

  it("calls back with the result or the error, after progress from 0 to 1", async () => {
    const shares = [];
    const call = (method, ...args) =>
      new Promise((done) =>
        method(
          ...args,
          (...given) => done(given),
          (share) => shares.push(share),
        ),
      );
    const [packed] = await call(ours.compress, TEXT, 1);
    expect([shares[0], shares.at(-1), shares.length > 2]).toEqual([0, 1, true]);
    expect(await call(ours.decompress, packed)).toEqual([String(TEXT), null]);
    expect(await call(ours.decompress, packed.slice(0, 99))).toEqual([
      null,
      expect.objectContaining({ code: "TRUNCATED" }),
    ]);
  });
});

it("real dependents work unchanged under the manual's overrides, with no compiler on the path", () => {
  const folder = scratchFolder();
  npm(root, "pack", "--pack-destination", folder, "./drop-ins/lzma-native", "./drop-ins/lzma");
  const manifest = JSON.parse(/```json\n(.*?)```/s.exec(readFileSync(join(root, "docs", "drop-ins.md"), "utf8"))[1]);
  const dependents = { "decompress-tarxz": "3.0.0", "json-url": "4.0.0", "json-shrink": "0.0.124" };
  // json-url uses Babel's runtime without declaring it.
  Object.assign(manifest.dependencies, dependents, { "@babel/runtime": "^7", xzkit: `file:${tarball}` });
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  const bin = join(folder, "bin");
  mkdirSync(bin);
  for (const tool of ["node", "npm", "sh"])
    symlinkSync(text(folder, "sh", "-c", `command -v ${tool}`).trim(), join(bin, tool));
  text(folder, "env", `PATH=${bin}`, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund");
  const installed = Object.entries(JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")).packages);
  const standIns = installed.filter(([path]) => /\/lzma(-native)?$/.test(path)).map(([, { name }]) => name);
  expect(standIns).toEqual(["xzkit-lzma-js", "xzkit-lzma-native"]);

  writeFileSync(join(folder, "note"), "hello");
  run("tar", ["-cJf", "a.tar.xz", "note"], "", { cwd: folder });
  writeFileSync(
    join(folder, "main.cjs"),
    `(async () => {
      const value = { text: "héllo 😀".repeat(50) };
      const [{ path, data }] = await require("decompress-tarxz")()(require("fs").readFileSync("a.tar.xz"));
      const codec = require("json-url")("lzma");
      const byUrl = await codec.decompress(await codec.compress(value));
      const { shrink, unshrink } = require("json-shrink");
      const shrunk = unshrink(shrink(value));
      console.log(JSON.stringify([path, String(data), byUrl.text === value.text, shrunk.text === value.text]));
    })();`,
  );
  expect(reportOf(folder, [process.execPath, "main.cjs"])).toEqual(["note", "hello", true, true]);
});
