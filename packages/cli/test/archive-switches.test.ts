import { expect, it } from "vitest";
import { optionsOfSwitches } from "../src/archive/method-switch.js";
import { parseInvocation } from "../src/archive/parse.js";

const parse = (line) => parseInvocation(line.split(" "));

it.each([
  ["-m0=LZMA2:d=64m:fb64:c=1m", { method: { id: "lzma2", dict_size: 64 << 20, nice_len: 64 }, blockSize: 1 << 20 }],
  ["-md24 -mfb=9 -mmf=bt4", { method: { id: "lzma2", dict_size: 1 << 24, nice_len: 9, mf: "bt4" } }],
  [
    "-m1=PPMd:o=8:mem=26 -m0=Delta:4",
    { method: { id: "ppmd", order: 8, mem: 1 << 26 }, transform: [{ id: "delta", dist: 4 }] },
  ],
  ["-mf=BCJ2 -mqs -mhc- -mhe=off", { transform: "bcj2", sort: true, compressHeader: false, encryptHeader: false }],
  ["-ms=e100f10m -mf=off", { solid: { byExtension: true, files: 100, size: 10 << 20 }, transform: "none" }],
  ["-mx0 -ms=off", { method: { id: "copy" }, solid: false }],
])("reads 7-Zip's %s", (line, options) => {
  expect(optionsOfSwitches(parse(`create a b ${line}`).settings.switches)).toEqual(options);
});

it("leaves -m to tar where nothing is written, and keeps the abbreviations that were unique", () => {
  expect(parse("-C add extract -mv a --me 1k").settings).toMatchObject({ keepTimes: false, memlimit: 1024 });
  expect(parse("extract a --to").settings.keepTimes).toBe(false);
  expect(parse("create a b --fo -mx=7 -mmt=off").settings).toMatchObject({ follow: true, level: 7, threads: 1 });
});

it.each([
  ["create a b -mtc=on", "tc is none of the switches"],
  ["create a b -mem=ZipCrypto", "only AES256"],
  ["create a b --touch", "does not go with create"],
  ["delete a", "the entries to delete"],
  ["add - b", "needs an archive's file"],
])("explains the mistake in %j", (line, words) => expect(parse(line).message).toContain(words));
