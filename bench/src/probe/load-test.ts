import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { promisify } from "node:util";
import * as zlib from "node:zlib";
import type { LoadTestJob, Outcome } from "./jobs.js";
import type { Xzkit } from "./libraries.js";
import { timeEach } from "./timing.js";

const DICTIONARY_SIZE = 32 << 10;
const WRITE_SIZE = 16 << 10;

type Bytes = Uint8Array;

/** xzkit and zlib behind one face, both at level 6. */
interface Codec {
  compress(data: Bytes): Promise<Bytes>;
  compressSync(data: Bytes, dictionary?: Bytes): Bytes;
  decompress(file: Bytes): Promise<Bytes>;
  decompressSync(file: Bytes, dictionary?: Bytes): Bytes;
  compressChunks(chunks: AsyncIterable<Bytes>): AsyncIterable<Bytes>;
}

const ZLIB: Codec = {
  compress: promisify(zlib.deflate),
  compressSync: (data, dictionary) => zlib.deflateSync(data, { dictionary }),
  decompress: promisify(zlib.inflate),
  decompressSync: (file, dictionary) => zlib.inflateSync(file, { dictionary }),
  compressChunks: (chunks) => Readable.from(chunks).pipe(zlib.createDeflate()),
};

function codecOf(xzkit: Xzkit): Codec {
  const optionsWith = (preset_dict?: Bytes) =>
    preset_dict && ({ format: "raw", filters: [{ id: 0x21, preset: 6, preset_dict }] } as const);
  return {
    compress: (data) => xzkit.compress(data),
    compressSync: (data, dictionary) => xzkit.compressSync(data, optionsWith(dictionary)),
    decompress: (file) => xzkit.decompress(file),
    decompressSync: (file, dictionary) => xzkit.decompressSync(file, optionsWith(dictionary)),
    compressChunks: (chunks) => xzkit.compressChunks(chunks),
  };
}

/** All the streams are open at once: each is given its data in turns with the others, as sockets would. */
async function throughStream(codec: Codec, piece: Bytes): Promise<Bytes> {
  async function* arriving(): AsyncGenerator<Bytes> {
    for (let at = 0; at < piece.length; at += WRITE_SIZE) yield await setImmediate(piece.subarray(at, at + WRITE_SIZE));
  }
  const parts: Bytes[] = [];
  for await (const part of codec.compressChunks(arriving())) parts.push(part);
  return Buffer.concat(parts);
}

async function watchingStalls<Result>(work: () => Promise<Result>): Promise<{ stall: number; result: Result }> {
  let longest = 0;
  let last = performance.now();
  const tick = (): void => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  const result = await work();
  tick();
  clearInterval(timer);
  return { stall: longest / 1000, result };
}

export async function runLoadTest(
  xzkit: Xzkit,
  { work, side, input, count, size, repeats }: LoadTestJob,
): Promise<Outcome> {
  const codec = side === "zlib" ? ZLIB : codecOf(xzkit);
  const text = readFileSync(input);
  const pieces = Array.from({ length: count }, (_, index) => {
    const start = (index * size) % (text.length - size);
    return text.subarray(start, start + size);
  });
  const dictionary = work === "dictionary" ? text.subarray(-DICTIONARY_SIZE) : undefined;
  const files = work === "small-decompress" ? pieces.map((piece) => codec.compressSync(piece)) : [];
  let round = 0;
  const perform = async (): Promise<Bytes[]> => {
    const isAtOnce = work === "at-once" || (work === "each-way" && round++ % 2 === 0);
    if (isAtOnce) return Promise.all(pieces.map((piece) => codec.compress(piece)));
    if (work === "streams") return Promise.all(pieces.map((piece) => throughStream(codec, piece)));
    if (work !== "small-decompress") return pieces.map((piece) => codec.compressSync(piece, dictionary));
    const restored: Bytes[] = [];
    for (const file of files) restored.push(await codec.decompress(file));
    return restored;
  };

  // A server has made a call before.
  await codec.decompress(await codec.compress(text.subarray(0, size)));
  const { stall, result: timed } = await watchingStalls(() => timeEach(repeats, () => setImmediate().then(perform)));
  for (const [index, bytes] of timed.result.entries()) {
    const restored = files.length > 0 ? bytes : codec.decompressSync(bytes, dictionary);
    if (!pieces[index]?.equals(restored)) throw new Error(`Piece ${index} came back changed`);
  }
  return { times: timed.times, stall, kept: timed.result.reduce((total, { length }) => total + length, 0) };
}
