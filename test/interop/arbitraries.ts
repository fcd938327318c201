import fc from "fast-check";
import { mixedBytes, randomBytes, textBytes } from "../support/data.js";

/** The alignment of each branch converter's instructions. */
export const ALIGNMENT = { x86: 1, powerpc: 4, ia64: 16, arm: 4, armthumb: 2, sparc: 4, arm64: 4, riscv: 2 };

/** Bytes that mark a branch on some architecture, so that every converter finds work. */
const OPCODES = [0x00, 0xff, 0xe8, 0xe9, 0x48, 0x01, 0xeb, 0xf0, 0xf8, 0x40, 0x7f, 0x94, 0x90, 0xef, 0x17, 0x10, 0x50];

const MAKERS = {
  mixed: mixedBytes,
  text: textBytes,
  random: randomBytes,
  branches: (size, seed) => randomBytes(size, seed).map((byte) => (byte < 208 ? OPCODES[byte % OPCODES.length] : byte)),
  run: (size, seed) => new Uint8Array(size).fill(seed),
};

/** Sizes at which a dictionary, an LZMA2 chunk or a buffer fills. */
const EDGES = [4096, 8192, 1 << 16, 1 << 17, 1 << 20, 1 << 21];

const integer = (min, max) => fc.integer({ min, max });
const someOf = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });

/** A recipe for data, which a failure prints in place of the bytes. */
export function recipes(maxSize) {
  const edge = fc.tuple(fc.constantFrom(...EDGES.filter((size) => size < maxSize)), integer(-2, 2));
  return fc.record({
    kind: fc.constantFrom(...Object.keys(MAKERS)),
    size: fc.oneof(
      integer(0, 40),
      integer(0, 20_000),
      integer(0, maxSize),
      edge.map(([size, offset]) => size + offset),
    ),
    seed: fc.nat(9999),
  });
}

export const dataOf = ({ kind, size, seed }) => MAKERS[kind](size, seed);

const piece = fc.oneof(integer(1, 8), integer(1, 5000), integer(1, 1 << 20));
export const splits = fc.record({ inputSize: piece, outputSize: piece });

/** A split whose pieces are large enough for `size` bytes to pass in a few thousand steps. */
export function splitFor(size, { inputSize, outputSize }) {
  const floor = size >> 12;
  return { inputSize: inputSize + floor, outputSize: outputSize + floor };
}

export const literalBits = fc
  .record({ lc: integer(0, 4), lp: integer(0, 4), pb: integer(0, 4) })
  .filter(({ lc, lp }) => lc + lp <= 4);

/** LZMA options on top of a preset. The dictionary is always named, to keep the tools' memory small. */
export function compressors(id) {
  const base = fc.record({
    preset: fc.tuple(integer(0, 9), fc.constantFrom("", "e")).map((parts) => parts.join("")),
    dict_size: fc.oneof(fc.constantFrom(4096, 1 << 16, 1 << 20), integer(4096, 1 << 20)),
  });
  const search = someOf({
    mode: fc.constantFrom("fast", "normal"),
    mf: fc.constantFrom("hc3", "hc4", "bt2", "bt3", "bt4"),
    nice_len: integer(4, 273),
    depth: integer(0, 100),
  });
  return fc.tuple(base, fc.oneof(fc.constant({}), literalBits), search).map((parts) => Object.assign({ id }, ...parts));
}

export function transforms(architectures) {
  const delta = integer(1, 256).map((dist) => ({ id: "delta", dist }));
  const converter = fc
    .tuple(fc.constantFrom(...architectures), fc.oneof(fc.constant(0), integer(0, 2 ** 28 - 1)))
    .map(([id, count]) => (count === 0 ? { id } : { id, start_offset: count * ALIGNMENT[id] }));
  return fc.oneof(delta, { arbitrary: converter, weight: 3 });
}

export const checks = fc.constantFrom("none", "crc32", "crc64", "sha256");

/** Options for one format, in xzkit's terms. */
export function formatOptions(format, architectures) {
  const chain = (last) =>
    fc.tuple(fc.array(transforms(architectures), { maxLength: 3 }), last).map(([first, end]) => [...first, end]);
  const fields = {
    xz: {
      filters: chain(compressors("lzma2")),
      check: checks,
      blockSize: fc.oneof(fc.constant(Infinity), integer(4096, 300_000)),
    },
    lzma: { filters: fc.tuple(compressors("lzma1")) },
    raw: { filters: chain(fc.oneof(compressors("lzma2"), compressors("lzma1"))) },
  };
  return fc.record({ format: fc.constant(format), ...fields[format] }, { noNullPrototype: true });
}
