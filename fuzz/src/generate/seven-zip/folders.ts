import { deflateRawSync } from "node:zlib";
import { wasm } from "../../harness/product.js";
import { join } from "../bytes.js";
import type { Dict } from "../chains.js";
import { deflate64 } from "../deflate64.js";
import { drawModel } from "../lzma.js";
import { drawPpmd } from "../ppmd.js";
import type { Random } from "../random.js";
import { RangeEncoder } from "../range-encoder.js";

/** A decoder, with the size of its output. Each input is a packed stream, or the output of another. */
export interface Coder {
  method: number;
  properties: Uint8Array;
  size: number;
  inputs: (Coder | Uint8Array)[];
}

export const METHODS = {
  copy: 0x00,
  delta: 0x03,
  arm64: 0x0a,
  riscv: 0x0b,
  lzma2: 0x21,
  lzma1: 0x03_0101,
  ppmd: 0x03_0401,
  x86: 0x0303_0103,
  bcj2: 0x0303_011b,
  powerpc: 0x0303_0205,
  ia64: 0x0303_0401,
  arm: 0x0303_0501,
  armthumb: 0x0303_0701,
  sparc: 0x0303_0805,
  deflate: 0x04_0108,
  bzip2: 0x04_0202,
};

const DEFLATE64 = 0x04_0109;
/** The last byte of the number is the width. */
const SWAP = 0x02_0300;

type Name = keyof typeof METHODS;

const NONE = new Uint8Array();

function coderOf(name: Name, data: Uint8Array, inputs: Coder["inputs"], properties: Uint8Array = NONE): Coder {
  return { method: METHODS[name], properties, size: data.length, inputs };
}

export function stored(data: Uint8Array): Coder {
  return coderOf("copy", data, [data]);
}

function compressed(random: Random, data: Uint8Array): Coder {
  const name = random.pick(["copy", "copy", "deflate", "lzma1", "lzma1", "lzma2", "lzma2", "ppmd", "bzip2"]);
  if (name === "copy") return stored(data);
  if (name === "deflate") return coderOf(name, data, [deflateRawSync(data, { level: random.below(10) })]);
  if (name === "bzip2") return coderOf(name, data, [wasm.compressSync(data, { format: "bz2", preset: 1 })]);
  const dict: Dict =
    name === "ppmd"
      ? { ...drawPpmd(random), end_marker: false }
      : { id: name, preset: 0, dict_size: 4096, ...drawModel(random) };
  if (name === "lzma1") dict.end_marker = random.oneIn(4);
  return coderOf(
    name,
    data,
    [wasm.compressSync(data, { format: "raw", filters: [dict] })],
    wasm.encodeProperties(dict),
  );
}

function transformed(random: Random, data: Uint8Array): Coder {
  const name = random.pick(["delta", "arm64", "riscv", "x86", "powerpc", "ia64", "arm", "armthumb", "sparc"]);
  const dict: Dict = name === "delta" ? { id: name, dist: 1 + random.size(255) } : { id: name };
  const carrier = { id: "lzma2", preset: 0, dict_size: 4096 };
  const packed = wasm.compressSync(data, { format: "raw", filters: [dict, carrier] });
  const converted = wasm.decompressSync(packed, { format: "raw", filters: [carrier] });
  return coderOf(name, data, [drawCoder(random, converted)], wasm.encodeProperties(dict));
}

/** BCJ2's four streams. Which branches have their targets taken out is up to the writer. */
function split(random: Random, data: Uint8Array): Coder {
  const [main, calls, jumps]: [number[], number[], number[]] = [[], [], []];
  const flags = new RangeEncoder();
  const view = new DataView(data.buffer, data.byteOffset);
  for (let at = 0; at < data.length; ) {
    const [before = 0, byte = 0] = [data[at - 1], data[at++]];
    main.push(byte);
    if (byte !== 0xe8 && byte !== 0xe9 && (before !== 0x0f || byte >> 4 !== 8)) continue;
    const isTakenOut = at + 4 <= data.length && random.oneIn(2);
    flags.bit("flags", byte === 0xe8 ? before : byte === 0xe9 ? 256 : 257, isTakenOut);
    if (!isTakenOut) continue;
    const target = view.getInt32(at, true) + at + 4;
    (byte === 0xe8 ? calls : jumps).push(target >> 24, target >> 16, target >> 8, target);
    at += 4;
  }
  const streams = [main, calls, jumps].map((bytes) =>
    random.oneIn(2) ? join(bytes) : compressed(random, join(bytes)),
  );
  return coderOf("bcj2", data, [...streams, flags.finish()]);
}

/** A tree of coders that decodes to `data`. */
export function drawCoder(random: Random, data: Uint8Array): Coder {
  return random.pick([compressed, compressed, compressed, compressed, transformed, split])(random, data);
}

/** The same, with the methods that only xzkit/archive knows too. */
export function drawAnyCoder(random: Random, data: Uint8Array): Coder {
  if (!random.oneIn(3)) return drawCoder(random, data);
  const coder = { properties: NONE, size: data.length };
  if (random.oneIn(3)) return { ...coder, method: DEFLATE64, inputs: [deflate64(data)] };
  const width = random.pick([2, 4]);
  const swapped = data.map((byte, at) =>
    (at | (width - 1)) < data.length ? (data[at ^ (width - 1)] as number) : byte,
  );
  return { ...coder, method: SWAP + width, inputs: [drawAnyCoder(random, swapped)] };
}
