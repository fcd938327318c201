import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compressChunks, compressSync } from "@xzkit/core";
import { compressFile, decompressFile } from "@xzkit/node";
import { describe, expect, it, vi } from "vitest";
import { collect, expectBytes } from "../../../test/support/coding.js";
import { mixedBytes } from "../../../test/support/data.js";
import { run, scratchFolder } from "../../../test/support/tools.js";
import { HELLO, HELLO_XZ, options, packed, text, withWorkers } from "../../core/test/stream-support.js";

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(folder, name), content);
  const at = (name) => join(folder, name);
  return { at, read: (name) => new Uint8Array(fs.readFileSync(at(name))), names: () => fs.readdirSync(folder).sort() };
}

it("writes the bytes of a stream, reports progress and returns the sizes", async () => {
  const data = mixedBytes(300_000);
  const settings = { registry: withWorkers().registry, preset: 0, blockSize: 1 << 17 };
  const file = await collect(compressChunks([data], settings));
  const { at, read, names } = folderWith({ a: data });
  const onProgress = vi.fn();
  const sizes = await compressFile(at("a"), pathToFileURL(at("a.xz")), { ...settings, onProgress });
  expectBytes(read("a.xz"), file);
  expect(sizes).toEqual({ bytesIn: data.length, bytesOut: file.length });
  expect(onProgress).toHaveBeenLastCalledWith({ ...sizes, inputSize: data.length });
  expect(await decompressFile(at("a.xz"), at("b"), settings)).toEqual({ bytesIn: file.length, bytesOut: data.length });
  expectBytes(read("b"), data);
  expect(names()).toEqual(["a", "a.xz", "b"]);
});

it("stores the size in a .lzma file", async () => {
  const { at, read } = folderWith({ a: text });
  await compressFile(at("a"), at("a.lzma"), { ...options, format: "lzma" });
  expectBytes(read("a.lzma"), compressSync(text, { ...options, format: "lzma" }));
});

it.each(["new", "old", "cut.xz"])("leaves everything as it was after a failure, with the target %s", async (target) => {
  const cut = packed.subarray(0, -1);
  const { at, read, names } = folderWith({ "cut.xz": cut, old: HELLO });
  await expect(decompressFile(at("cut.xz"), at(target), options)).rejects.toMatchObject({ code: "TRUNCATED" });
  const controller = new AbortController();
  const aborting = { ...options, signal: controller.signal, onProgress: () => controller.abort("enough") };
  await expect(compressFile(at("cut.xz"), at(target), aborting)).rejects.toBe("enough");
  await expect(compressFile(at("missing"), at(target), options)).rejects.toMatchObject({ code: "ENOENT" });
  await expect(compressFile(at("old"), at(target), { preset: 10 })).rejects.toMatchObject({ code: "OPTIONS" });
  await expect(compressFile(at("old"), at("."), options)).rejects.toMatchObject({ code: "EISDIR" });
  expect(names()).toEqual(["cut.xz", "old"]);
  expect(read("old")).toEqual(HELLO);
  expectBytes(read("cut.xz"), cut);
});

it("turns a file into its own compressed form, and back", async () => {
  const { at, read } = folderWith({ a: text });
  await compressFile(at("a"), at("a"), options);
  expectBytes(read("a"), packed);
  await decompressFile(at("a"), at("a"), options);
  expectBytes(read("a"), text);
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  it("writes through a link, also to a file that does not exist yet, and keeps the link", async () => {
    const { at, read } = folderWith({ "a.xz": HELLO_XZ, old: text });
    for (const name of ["old", "new"]) {
      fs.symlinkSync(name, at(`to-${name}`));
      await decompressFile(at("a.xz"), at(`to-${name}`), options);
      expect(fs.readlinkSync(at(`to-${name}`))).toBe(name);
      expect(read(name)).toEqual(HELLO);
    }
    fs.symlinkSync("loop", at("loop"));
    await expect(decompressFile(at("a.xz"), at("loop"), options)).rejects.toMatchObject({ code: "ELOOP" });
  });

  it("keeps a private source private, and the permissions of a target that exists", async () => {
    const { at } = folderWith({ a: HELLO, old: HELLO });
    fs.chmodSync(at("a"), 0o600);
    fs.chmodSync(at("old"), 0o666);
    for (const name of ["new", "old"]) await compressFile(at("a"), at(name), options);
    expect(["new", "old"].map((name) => fs.statSync(at(name)).mode & 0o777)).toEqual([0o600, 0o666]);
  });

  it("writes into a pipe and reads from one, and leaves it a pipe", async () => {
    const { at, read } = folderWith({ a: text });
    run("mkfifo", [at("pipe")]);
    await Promise.all([compressFile(at("a"), at("pipe"), options), decompressFile(at("pipe"), at("b"), options)]);
    expectBytes(read("b"), text);
    expect(fs.statSync(at("pipe")).isFIFO()).toBe(true);
  });
});

it("obeys inherited options", async () => {
  const { at } = folderWith({ "a.xz": packed });
  const inherited = Object.create({ ...options, maxOutputSize: 10 });
  await expect(decompressFile(at("a.xz"), at("a"), inherited)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
  await expect(compressFile(at("a.xz"), at("a"), inherited)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
});
