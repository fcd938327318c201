import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { mixedBytes, randomBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { has, run, scratchFolder } from "../../../test/support/tools.js";
import { differences, extract7z, failureOf, isSame, open7z, pack, text, writeTree } from "./support.js";

// Noise holds what every branch converter takes for a branch.
const FILES = {
  "noise.bin": randomBytes(40_000),
  "déjà vu/日本語 🎉.txt": textBytes(9000),
  [`${"long ".repeat(40)}name`]: mixedBytes(20_001),
  empty: utf8(""),
  one: Uint8Array.of(0xe8),
};

function folderWith(files = FILES) {
  const folder = scratchFolder();
  writeTree(join(folder, "in"), files);
  return folder;
}

describe.skipIf(!has("7zz"))("archives that 7-Zip makes", () => {
  test.each([
    ...["Copy", "LZMA2", "Deflate", "BZip2", "PPMd", "PPMd:o=32:mem=64k"].map((method) => `-m0=${method}`),
    ...["LZMA", "LZMA:eos", "LZMA:lc=8:lp=4:pb=4"].map((method) => `-m0=${method}`),
    ...["BCJ", "BCJ2", "PPC", "IA64", "ARM", "ARMT", "SPARC", "ARM64", "Delta:3"].map((filter) => `-mf=${filter}`),
    "-ms=off -mhc=off",
    "-m0=Delta:2 -m1=BCJ -m2=ARM -m3=Deflate -m4=PPMd -m5=LZMA",
    "-m0=BCJ2",
    "-m0=BCJ2 -m1=PPMd -m2=BZip2 -m3=Deflate -mb0s0:1 -mb0s1:2 -mb0s2:3",
  ])("are read: %s", async (switches) => {
    const archive = await open7z(pack(folderWith(), switches.split(" ")));
    expect(await differences(archive, FILES)).toEqual([]);
  });

  test("have the sizes, CRCs, times, modes and links of their files", async () => {
    const folder = folderWith({ "bin/tool": "#!/bin/sh\n" });
    const at = (name) => join(folder, "in", name);
    const [atime, mtime] = [new Date("1999-12-31T23:59:59.500Z"), new Date("2020-02-29T12:00:00.250Z")];
    mkdirSync(at("hollow"), 0o700);
    symlinkSync("bin/tool", at("link"));
    chmodSync(at("bin/tool"), 0o4750);
    utimesSync(at("bin/tool"), atime, mtime);
    const { ctimeMs } = lstatSync(at("bin/tool"));
    const archive = await open7z(pack(folder, ["-snl", "-mtc", "-mta"]));
    const entries = Object.fromEntries(archive.entries.map((entry) => [entry.name, entry]));

    const crc = crc32(utf8("#!/bin/sh\n"));
    expect(entries["bin/tool"]).toMatchObject({ type: "file", size: 10, crc, mode: 0o4750, atime, mtime, block: 0 });
    expect(entries["bin/tool"].ctime.getTime()).toBe(Math.floor(ctimeMs));
    expect(entries.hollow).toMatchObject({ type: "directory", size: 0, mode: 0o700, block: undefined });
    expect(entries.hollow.attributes & 0x10).toBe(0x10);
    expect(entries.link.type).toBe("symlink");
    expect(text(await archive.read("link"))).toBe("bin/tool");

    const cwd = join(folder, "out");
    await extract7z({ file: join(folder, "a.7z"), cwd, modeMask: 0 });
    expect(lstatSync(join(cwd, "bin/tool"))).toMatchObject({ mode: 0o100750, mtimeMs: mtime.getTime() });
    expect(readlinkSync(join(cwd, "link"))).toBe("bin/tool");
    expect(readdirSync(join(cwd, "hollow"))).toEqual([]);
  });

  test("may be empty", async () => {
    const bytes = pack(folderWith({ left: "out" }), ["-x!left"]);
    expect((await open7z(bytes)).entries).toEqual([]);
  });

  test("from standard input are extracted under the archive's name", async () => {
    const folder = scratchFolder();
    const file = join(folder, "noise.bin.7z");
    run("7zz", ["a", "-si", file], FILES["noise.bin"]);
    await extract7z({ file, cwd: folder });
    expect(isSame(readFileSync(join(folder, "noise.bin")), FILES["noise.bin"])).toBe(true);
  });

  test("with a password are refused, and list their names if those are in the clear", async () => {
    const folder = folderWith({ secret: "text" });
    const archive = await open7z(pack(folder, ["-pword"]));
    expect(archive.entries.map(({ name }) => name)).toEqual(["secret"]);
    expect(await failureOf(archive.read("secret"))).toMatch(/^UNSUPPORTED: Cannot read "secret".*encrypted/);
    expect(await failureOf(open7z(pack(folder, ["-pword", "-mhe"])))).toMatch(/^UNSUPPORTED: .*header.*encrypted/);
  });

  test("in volumes are refused as split, and open once joined", async () => {
    const folder = folderWith();
    run("7zz", ["a", "-v20k", "../a.7z", "."], undefined, { cwd: join(folder, "in") });
    const names = readdirSync(folder).filter((name) => name.startsWith("a.7z."));
    const volumes = names.sort().map((name) => readFileSync(join(folder, name)));
    expect(names.length).toBeGreaterThan(2);
    for (const [index, name] of names.entries()) {
      const refusal = /^UNSUPPORTED: "a\.7z\.00\d" is (the first|a later) volume of a split archive.*join/;
      expect(await failureOf(extract7z({ file: join(folder, name), cwd: folder }))).toMatch(refusal);
      expect(await failureOf(open7z(new File([volumes[index]], name)))).toMatch(refusal);
    }
    expect(await failureOf(open7z(volumes[0]))).toMatch(/^UNSUPPORTED: .*first volume of a split archive/);
    expect(await failureOf(open7z(volumes[1]))).toMatch(/^FORMAT: .*later volume of a split/);
    expect(await differences(await open7z(new Blob(volumes)), FILES)).toEqual([]);
  });

  test("with Deflate64 are refused by that name", async () => {
    const archive = await open7z(pack(folderWith(), ["-m0=Deflate64"]));
    expect(await failureOf(archive.read("one"))).toMatch(/^UNSUPPORTED: .*Deflate64 \(0x40109\)/);
  });
});
