import { closeSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compressSync } from "@xzkit/core";
import { describe, expect, test } from "vitest";
import { concat, randomBytes, seeded, textBytes, utf8 } from "../../../test/support/data.js";
import { has, python, scratchFolder } from "../../../test/support/tools.js";
import * as portable from "../src/index.js";
import { bytesFromPython, file, lzma, testAsPython } from "./support.js";

const fast = { preset: 0 };
const text = textBytes(2000);
const junk = utf8("these bytes start no stream at all");
const flags = [["readable"], ["writable"], ["seekable"], ["closed"], ["tell"], ["fileno"], ["isatty"], ["flush"]];

describe("as in Python", () => {
  if (!has("python3")) return test.skip("needs python3");
  const long = textBytes(150_000);
  const raw = { format: lzma.FORMAT_RAW, filters: [{ id: lzma.FILTER_LZMA2, ...fast }] };
  const [xz, rawBytes, longXz, longAlone] = bytesFromPython([
    ["compress", text, fast],
    ["compress", text, raw],
    ["compress", long, fast],
    ["compress", long, { format: lzma.FORMAT_ALONE, ...fast }],
  ]);
  const next = seeded(3);
  const moves = [
    () => ["read", next() % 300],
    () => ["readline"],
    () => ["readline", next() % 30],
    () => ["readlines", 1 + (next() % 200)],
    () => ["seek", (next() % 170_000) - 5000],
    () => ["seek", (next() % 4000) - 2000, 1],
    () => ["seek", 100 - (next() % 90_000), 2],
    () => ["tell"],
  ];
  const walk = () => Array.from({ length: 50 }, () => moves[next() % moves.length]());
  const reading = (bytes, ...calls) => [["LZMAFile", file(bytes)], ...calls];
  const blocks = compressSync(long, { blockSize: 20_000, ...fast });

  testAsPython({
    "reads, lines and seeks in any order": [
      longXz,
      longAlone,
      blocks,
      concat(xz, blocks, xz),
      concat(blocks, junk),
    ].map((bytes) => reading(bytes, ...walk())),
    "reads to the end": [["read"], ["read", null], ["read", 9999], ["iterate"], ["readlines"], ["readlines", 0]].map(
      (call) => reading(concat(xz, xz, junk), call, ["tell"], ["read"], ["read1"], ["peek"], ["readline"]),
    ),
    "readlines stops once it is over its hint": [-1, 0, 1].map((more) =>
      reading(xz, ["readlines", text.indexOf(10) + 1 + more]),
    ),
    "peek and read1": [reading(xz, ["peek"], ["read1", 0], ["read1", 10], ["tell"], ["peek", 1], ["read1"])],
    "raw data": [
      [["open", file(concat(rawBytes, rawBytes)), raw], ["seek", 1990], ["read", 20], ["seek", 1], ["read"]],
    ],
    "a short file is an EOFError, and a damaged one an LZMAError": [
      ...[0, 6, 30, -1].map((end) => reading(xz.subarray(0, end), ["read"], ["read"])),
      reading(xz.subarray(0, 500), ["read", 100], ["seek", 0, 2]),
      reading(xz.subarray(0, -12), ["read", 2000], ["read", 1]),
      reading(xz.with(-30, xz.at(-30) ^ 1), ["read"]),
      reading(junk, ["read"]),
    ],
    writes: ["w", "wb", "x", "a", "ab"].map((mode) => [
      ["open", file(), mode, fast],
      ["write", text],
      ["writelines", [junk, junk]],
      ...flags,
      ["close"],
      ["close"],
      ["written"],
    ]),
    "what a mode or a closed file forbids": ["r", "w"].map((mode) => {
      const calls = [["read", 1], ["read1", 1], ["readline"], ["seek", 0], ["write", junk], ["iterate"], ...flags];
      return [["LZMAFile", file(xz), { mode }], ...calls, ["close"], ...calls];
    }),
    "wrong arguments": [
      reading(xz, ["read", 1.5], ["read", -2], ["read1", null], ["readline", "1"], ["seek", 0, 3], ["seek", null]),
      [
        ["LZMAFile", file(), "w", fast],
        ["write", "text"],
        ["write", null],
        ["writelines", 1],
        ["writelines", ["a"]],
      ],
      ...["", "rw", "r+", "rt", "wt", "U", "rbt", 3].map((mode) => [["LZMAFile", file(), mode]]),
      ...["", "rbt", "q", "t"].map((mode) => [["open", file(), mode]]),
      ...[fast, { check: 0 }, { encoding: "utf-8" }, { errors: "ignore" }, { newline: "" }, { memlimit: 1 }].map(
        (options) => [["open", file(), "rb", options]],
      ),
      [["LZMAFile", 1.5]],
      [["LZMAFile", null]],
    ],
  });

  test("paths are written, appended to and read", () => {
    const path = join(scratchFolder(), "a.xz");
    for (const [name, mode] of [
      [path, "x"],
      [pathToFileURL(path), "w"],
      [utf8(path), "a"],
    ]) {
      const output = lzma.open(name, mode, fast);
      output.write(utf8(mode));
      output[Symbol.dispose]();
    }
    expect(python("lzma.decompress(data)", readFileSync(path))).toEqual(utf8("wa"));
    const input = lzma.open(path);
    const fd = input.fileno();
    expect([input.seek(-1, 2), input.read()]).toEqual([1, utf8("a")]);
    input.close();
    expect(() => closeSync(fd)).toThrow(/EBADF/);
    expect(() => lzma.open(path, "x")).toThrow(/EEXIST/);
  });
});

describe("seek", () => {
  const data = randomBytes(600_000);
  const blocks = compressSync(data, { blockSize: 50_000, ...fast });

  test("goes by the Index", () => {
    const source = new lzma.BytesIO(blocks);
    let bytesRead = 0;
    const read = (size) => {
      const bytes = source.read(Math.min(size, 999));
      bytesRead += bytes.length;
      return bytes;
    };
    const input = lzma.open({ read, seek: (offset, whence) => source.seek(offset, whence) });
    expect(input.seek(-10, 2)).toBe(599_990);
    expect(input.read()).toEqual(data.subarray(-10));
    expect(bytesRead).toBeLessThan(60_000);
  });

  test("leads to no silent end in a damaged Block", () => {
    const input = lzma.open(new lzma.BytesIO(blocks.with(-5000, blocks.at(-5000) ^ 1)));
    input.seek(540_000);
    for (let i = 0; i < 2; i++) expect(() => input.read()).toThrow(lzma.LZMAError);
    expect(input.tell()).toBe(540_000);
  });

  test("counts from where a descriptor stood, and leaves it open", () => {
    const path = join(scratchFolder(), "a.bin");
    writeFileSync(path, concat(junk, blocks));
    const fd = openSync(path, "r");
    readSync(fd, new Uint8Array(junk.length));
    const input = new lzma.LZMAFile(fd);
    expect(input.read(5)).toEqual(data.subarray(0, 5));
    for (const at of [400_000, 7]) expect([input.seek(at), input.read(5)]).toEqual([at, data.subarray(at, at + 5)]);
    input.close();
    closeSync(fd);
  });
});

test("a file object that gives a byte at a time is read across Stream Padding, and cannot seek", () => {
  const xz = lzma.compress(junk, fast);
  const source = new lzma.BytesIO(concat(xz, new Uint8Array(24), xz));
  const input = lzma.open({ read: () => source.read(1) });
  const buffer = new Uint8Array(99);
  expect(buffer.subarray(0, input.readinto(buffer))).toEqual(concat(junk, junk));
  expect(() => input.seek(0)).toThrow(lzma.UnsupportedOperation);
});

test("a BytesIO grows to a position beyond its end only when bytes are written there", () => {
  const file = new lzma.BytesIO();
  file.seek(2);
  expect([file.write(new Uint8Array()), ...file.getvalue()]).toEqual([0]);
  expect([file.write(Uint8Array.of(7)), ...file.getvalue()]).toEqual([1, 0, 0, 7]);
});

test("a wrong option leaves an existing file alone", () => {
  const path = join(scratchFolder(), "a.xz");
  writeFileSync(path, "kept");
  expect(() => lzma.open(path, "w", { preset: 10 })).toThrow(lzma.LZMAError);
  expect(() => lzma.open(path, "wt", { encoding: "none" })).toThrow(lzma.ValueError);
  expect(readFileSync(path, "utf8")).toBe("kept");
});

test("an asynchronous file object is refused", () => {
  expect(() => lzma.open({ read: async () => junk }).read()).toThrow(/promise/);
  expect(() => lzma.open({ write: async () => {} }, "w").close()).toThrow(/synchronous/);
});

test("the entry for any runtime has the same names, takes file objects and refuses paths", () => {
  expect(Object.keys(portable).sort()).toEqual(Object.keys(lzma).sort());
  expect(portable.open(new portable.BytesIO(lzma.compress(junk, fast))).read()).toEqual(junk);
  expect(() => portable.open("a.xz")).toThrow(/no paths/);
});
