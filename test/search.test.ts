import { describe, expect, it } from "vitest";
import * as z from "zod/mini";
import {
  chooseFilters,
  compress,
  compressSync,
  createEncoder,
  decompressSync,
  defaultRegistry,
  defineFilter,
  encoderMemusage,
  inPlace,
} from "../packages/bundle/src/index.js";
import { drive, errorOf, expectBytes } from "./support/coding.js";
import { concat, hex, seeded, textBytes, utf8 } from "./support/data.js";
import { has, xz } from "./support/tools.js";
import { chainsOf } from "./support/xz-listing.js";

/** `size` bytes that start with the given fields, each an offset and bytes in hex. */
function header(fields, size = 512) {
  const bytes = new Uint8Array(size);
  for (const [offset, value] of Object.entries(fields)) bytes.set(hex(value), Number(offset));
  return bytes;
}

/** Calls to a few functions from all over, among other instructions. `call` writes one, given its displacement. */
function machineCode(size, call) {
  const next = seeded(1);
  const view = new DataView(new ArrayBuffer(size));
  for (let at = 0; at + 8 <= size; at += 8) call(view, at, (next() % 16) * 4096 - at);
  return new Uint8Array(view.buffer);
}
const x86 = (size) =>
  machineCode(size, (view, at, displacement) => {
    view.setUint8(at, 0xe8);
    view.setInt32(at + 1, displacement - 5, true);
  });
const arm64 = (size) =>
  machineCode(size, (view, at, displacement) =>
    view.setUint32(at, 0x9400_0000 | ((displacement >> 2) & 0x3ff_ffff), true),
  );
const powerpc = (size) =>
  machineCode(size, (view, at, displacement) => view.setUint32(at, 0x4800_0001 | (displacement & 0x3ff_fffc)));

/** Channels of one byte that each wander a little from sample to sample. */
function signal(size, channels) {
  const next = seeded(2);
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at++) bytes[at] = at < channels ? next() : bytes[at - channels] + (next() % 3) - 1;
  return bytes;
}

const ELF_X86 = header({ 0: "7f454c46 0201", 18: "3e00" });
const WAV = header({ 0: "52494646 00000000 57415645 4a554e4b 03000000", 24: "666d7420 10000000", 44: "0600" });
const SIZE = 24_576;

describe.skipIf(!has("xz"))('filters: "auto"', () => {
  const auto = { preset: 1, filters: "auto" };

  it.each([
    ["ELF for x86-64", concat(ELF_X86, x86(SIZE)), "--x86"],
    ["ELF for ARM64", concat(header({ 0: "7f454c46 0201", 18: "b700" }), arm64(SIZE)), "--arm64"],
    ["ELF for PowerPC", concat(header({ 0: "7f454c46 0202", 18: "0015" }), powerpc(SIZE)), "--powerpc"],
    ["PE", concat(header({ 0: "4d5a", 60: "80", 128: "50450000 6486" }), x86(SIZE)), "--x86"],
    ["Mach-O", concat(header({ 0: "cffaedfe 0c000001" }), arm64(SIZE)), "--arm64"],
    ["an executable inside an archive", concat(textBytes(1536), ELF_X86, x86(SIZE)), "--x86"],
    ["WAV", concat(WAV, signal(SIZE, 6)), "--delta=dist=6"],
    ["BMP", concat(header({ 0: "424d", 14: "28", 28: "18" }), signal(SIZE, 3)), "--delta=dist=3"],
    ["text", textBytes(SIZE), ""],
    ["a header that the data does not bear out", concat(WAV, textBytes(SIZE)), ""],
  ])("chooses the filter for %s", (_, data, flag) => {
    const file = compressSync(data, auto);
    expect(chainsOf(file)).toEqual([`${flag} --lzma2=dict=1MiB`.trim()]);
    expectBytes(xz(["-d"], file), data);
  });

  const archive = concat(textBytes(SIZE), ELF_X86, x86(2 * SIZE - 512), WAV, signal(SIZE - 512, 6), textBytes(999));
  const inBlocks = { ...auto, blockSize: SIZE };

  it("decides for each Block", () => {
    const file = compressSync(archive, inBlocks);
    expect(chainsOf(file).map((chain) => chain.split(/[ =]/)[0])).toEqual([
      "--lzma2",
      "--x86",
      "--x86",
      "--delta",
      "--lzma2",
    ]);
    expectBytes(xz(["-d"], file), archive);
  });

  it("gives the same bytes however it is fed", async () => {
    const whole = compressSync(archive, inBlocks);
    expectBytes(await compress(archive, inBlocks), whole);
    for (const [inputSize, outputSize] of [
      [7, 4096],
      [SIZE, 5],
    ]) {
      expectBytes(drive(createEncoder(inBlocks), archive, { inputSize, outputSize }), whole);
    }
  });

  it("decides early at a flush, and gives way to the user's own chain", () => {
    const encoder = createEncoder(auto);
    const [sound, code] = [concat(WAV, signal(SIZE, 6)), concat(ELF_X86, x86(SIZE))];
    const flushed = drive(encoder, sound, { action: "sync-flush" });
    expect(flushed.length).toBeGreaterThan(SIZE / 8);
    const parts = [flushed, drive(encoder, sound, { action: "full-flush" }), drive(encoder, code, { action: "run" })];
    encoder.updateFilters("lzma2:preset=0");
    const file = concat(...parts, drive(encoder, code));
    expect(chainsOf(file)).toEqual([
      "--delta=dist=6 --lzma2=dict=1MiB",
      "--x86 --lzma2=dict=1MiB",
      "--lzma2=dict=256KiB",
    ]);
    expectBytes(xz(["-d"], file), concat(sound, sound, code, code));
  });

  it("leaves out transforms where the format holds none", () => {
    const data = concat(ELF_X86, x86(SIZE));
    expectBytes(xz(["-d", "-Flzma"], compressSync(data, { ...auto, format: "lzma" })), data);
    expect(errorOf(() => compressSync(data, { ...auto, format: "raw" })).code).toBe("OPTIONS");
  });
});

describe('preset: "best"', () => {
  const PRESETS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((level) => [level, `${level}e`]);

  it.each([
    ["nothing", new Uint8Array()],
    ["a few words", utf8("to be or not to be")],
    ["text", textBytes(9000)],
    ["a list", utf8(Array.from({ length: 1500 }, (_, index) => index * 7).join("\n"))],
  ])("is beaten by no preset on %s", (_, data) => {
    for (const format of ["xz", "lzma"]) {
      const best = compressSync(data, { preset: "best", format });
      expectBytes(decompressSync(best), data);
      for (const preset of PRESETS)
        expect(best.length).toBeLessThanOrEqual(compressSync(data, { preset, format }).length);
    }
  });

  it.skipIf(!has("xz")).each([
    ["code", x86(8192), "--x86"],
    ["records", signal(8192, 28), "--delta=dist=28"],
  ])("finds the filter for %s that has no header", (_, data, flag) => {
    const file = compressSync(data, { preset: "best" });
    expect(chainsOf(file)[0].split(" ")[0]).toBe(flag);
    expectBytes(xz(["-d"], file), data);
    expect(file.length).toBeLessThan(xz(["-9e"], data).length * 0.8);
  });

  it("counts the search in its memory", () => {
    expect(encoderMemusage({ preset: "best" })).toBeGreaterThan(encoderMemusage({ preset: "9e" }) + (192 << 20));
  });
});

describe("a stranger's suggestion", () => {
  const mask = (bytes, position) => bytes.map((byte, index) => byte ^ ((position + index) ** 2 % 251));
  const half = {
    memusage: () => 1 << 16,
    create: () =>
      inPlace({
        lookahead: 0,
        transform: (bytes, position) => {
          bytes.set(mask(bytes, position));
          return bytes.length;
        },
      }),
  };
  const registryWith = (suggest) =>
    defaultRegistry.child().registerFilter(
      defineFilter({
        id: 0x3f12_3456_789a_0001n,
        name: "mask",
        role: "transform",
        options: z.strictObject({}),
        encoder: half,
        decoder: half,
        suggest,
      }),
    );
  const data = mask(textBytes(4000), 0);

  it('is taken with filters: "auto", and not by preset: "best" alone', () => {
    const registry = registryWith(() => [{}]);
    expectBytes(decompressSync(compressSync(data, { registry, preset: "best" })), data);
    for (const preset of [1, "best"]) {
      const file = compressSync(data, { registry, preset, filters: "auto" });
      expect(errorOf(() => decompressSync(file)).message).toContain("0x3f123456789a0001");
      expectBytes(decompressSync(file, { registry }), data);
    }
  });

  it("is named when it fails", () => {
    const registry = registryWith(() => JSON.parse("{"));
    expect(errorOf(() => compressSync(data, { registry, filters: "auto" })).message).toContain(
      "The filter mask could not",
    );
  });
});

describe("chooseFilters", () => {
  const samples = new Uint8Array(Uint32Array.from({ length: 20_000 }, (_, index) => index * 2654435).buffer);

  it("gives the chain that the search writes, so that saving it makes the same file", () => {
    const filters = chooseFilters(samples, { preset: "best" });
    expect(filters.map(({ id }) => id)).toEqual([0x03n, 0x21n]);
    expectBytes(compressSync(samples, { filters }), compressSync(samples, { preset: "best" }));
    expect(chooseFilters(textBytes(20_000), { preset: 1 })).toEqual([{ id: 0x21n, preset: 1 }]);
  });

  it("refuses a chain", () => {
    expect(errorOf(() => chooseFilters(samples, { filters: "lzma2" })).option).toBe("filters");
  });
});
