import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { expectBytes } from "../../../test/support/coding.js";
import { textBytes } from "../../../test/support/data.js";
import { has, xz, xzTestFiles } from "../../../test/support/tools.js";
import { compressSync, decompressSync, encoderMemusage } from "../../bundle/src/index.js";
import { CLEAN_ENV, folderWith, HELLO_XZ, xzkit } from "./support.js";

it("decompresses a file in place of itself", () => {
  const folder = folderWith({ "hello.txz": HELLO_XZ });
  expect(xzkit(folder, ["-d", "hello.txz"])).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(folder)).toEqual(["hello.tar"]);
  expect(readFileSync(join(folder, "hello.tar"), "utf8")).toBe("hello\n");
});

it.skipIf(!has("xz"))("compresses a pipe for xz, at the last preset of a cluster", () => {
  const input = textBytes(100_000);
  const { stdout } = xzkit(folderWith({}), ["-9e1T2"], { input });
  expectBytes(xz(["-d"], stdout), input);
  expectBytes(stdout, compressSync(input, { preset: "1e" }));
});

it("goes on after a bad file, names what it is, and exits with 1", () => {
  const folder = folderWith({ "bad.xz": gzipSync("hello"), "good.xz": HELLO_XZ });
  const { status, stderr } = xzkit(folder, ["-d", "bad.xz", "missing.xz", "good.xz"]);
  expect(stderr).toBe(
    "xzkit: bad.xz: File format not recognized: it looks like gzip\nxzkit: missing.xz: No such file or directory\n",
  );
  expect(status).toBe(1);
  expect(readdirSync(folder).sort()).toEqual(["bad.xz", "good"]);
});

it.skipIf(!xzTestFiles())("warns of a check that it cannot verify, and exits with 2", () => {
  const { status, stdout, stderr } = xzkit(xzTestFiles(), ["-dc", "unsupported-check.xz"]);
  expect(stdout.toString()).toBe("Hello\nWorld!\n");
  expect(stderr).toMatch(/^xzkit: unsupported-check\.xz: .*check.*\n$/i);
  expect(status).toBe(2);
});

it("writes out the control characters of names", () => {
  const folder = folderWith({});
  expect(xzkit(folder, ["%s\x1b[2J\n"]).stderr).toBe("xzkit: %s\\u001b[2J\\u000a: No such file or directory\n");
});

it("prints its version", () => {
  expect(xzkit(folderWith({}), ["-V"]).stdout.toString()).toBe(`xzkit ${manifest.version}\n`);
});

it("lists a file in xz's columns", () => {
  const { stdout } = xzkit(folderWith({ "a\tb.xz": HELLO_XZ }), ["--robot", "-lv", "a\tb.xz"]);
  expect(stdout.toString().replaceAll("\t", " ").split("\n")).toEqual([
    "name a\\u0009b.xz",
    "file 1 1 64 6 --- CRC64 0",
    "stream 1 1 0 0 64 6 --- CRC64 0",
    "block 1 1 1 12 0 32 6 5.333 CRC64",
    "totals 1 1 64 6 --- CRC64 0 1",
    "",
  ]);
});

it("lowers the dictionary to fit a limit from XZ_DEFAULTS, and says so", () => {
  const options = { input: "hello", env: { ...CLEAN_ENV, XZ_DEFAULTS: "-M40MiB" } };
  const { status, stdout, stderr } = xzkit(folderWith({}), ["-9"], options);
  const [, size] = /^xzkit: Lowered the dictionary from 64 MiB to (\d) MiB to fit .* of 40 MiB\n$/.exec(stderr);
  const needs = (mebibytes) => encoderMemusage({ filters: `lzma2:preset=9,dict=${mebibytes}M`, blockSize: Infinity });
  expect(needs(size)).toBeLessThanOrEqual(40 << 20);
  expect(needs(Number(size) + 1)).toBeGreaterThan(40 << 20);
  expect([status, Buffer.from(decompressSync(stdout)).toString()]).toEqual([0, "hello"]);
});
