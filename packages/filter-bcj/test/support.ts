import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { randomBytes, seeded } from "../../../test/support/data.js";
import { run, scratchFolder, xz } from "../../../test/support/tools.js";

/** For each filter: its alignment, its name in 7-Zip, and the bytes that its opcodes and edge cases are made of. */
export const ARCHITECTURES = {
  x86: { alignment: 1, method: "BCJ", telling: [0xe8, 0xe9, 0xe8, 0x00, 0xff, 0xfe, 0x01] },
  powerpc: { alignment: 4, method: "PPC", telling: [0x48, 0x4b, 0x01, 0xfd, 0xff] },
  ia64: { alignment: 16, method: "IA64", telling: [0x16, 0x17, 0x12, 0x10, 0x28, 0x50, 0x00, 0x00] },
  arm: { alignment: 4, method: "ARM", telling: [0xeb, 0xff, 0x00] },
  armthumb: { alignment: 2, method: "ARMT", telling: [0xf0, 0xf7, 0xf8, 0xff] },
  sparc: { alignment: 4, method: "SPARC", telling: [0x40, 0x7f, 0x00, 0x3f, 0xc0, 0xff] },
  arm64: { alignment: 4, method: "ARM64", telling: [0x94, 0x97, 0x90, 0xf0, 0x00, 0x0f, 0xff] },
  riscv: { alignment: 2, method: "RISCV", telling: [0xef, 0x17, 0x17, 0x97, 0x31, 0x00, 0x80, 0x83, 0xe7, 0xff] },
};

export const encoder = (filter, start = 0) => filter.encoder.create({ start_offset: start }, {});
export const decoder = (filter, start = 0) => filter.decoder.create({ start_offset: start }, {});

/** Random bytes in which a filter's branches abound and overlap. */
export function denseBytes({ name }, size, seed = 1) {
  const { telling } = ARCHITECTURES[name];
  const next = seeded(seed + 1000);
  return randomBytes(size, seed).map((byte) => (next() % 4 === 0 ? byte : telling[next() % telling.length]));
}

const LZMA2 = "--lzma2=preset=0";

export function encodedByXz({ name }, data, start = 0) {
  return xz(["-d", "-Fraw", LZMA2], xz(["-Fraw", `--${name}=start=${start}`, LZMA2], data));
}

export function decodedByXz({ name }, data, start = 0) {
  return xz(["-d", "-Fraw", `--${name}=start=${start}`, LZMA2], xz(["-Fraw", LZMA2], data));
}

const SIGNATURE_HEADER_SIZE = 32;

/** An archive whose only method is the filter holds the filtered bytes right after its first header. */
export function encodedBy7zip({ name }, data, start = 0) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "data"), data);
  const method = ARCHITECTURES[name].method + (start ? `:offset=${start}` : "");
  run("7zz", ["a", `-m0=${method}`, "-mhc=off", "data.7z", "data"], undefined, { cwd: folder });
  return readFileSync(join(folder, "data.7z")).subarray(SIGNATURE_HEADER_SIZE, SIGNATURE_HEADER_SIZE + data.length);
}
