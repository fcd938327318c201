import { openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import type { CodeJob, MessagesJob, Outcome, Settings } from "./jobs.js";
import type { Library, Xzkit } from "./libraries.js";
import { timeEach } from "./timing.js";

const WARM_UP_SIZE = 256 << 10;
/** What a read stream of Node gives at a time. */
const PIECE_SIZE = 64 << 10;

export function xzkitLibrary(xzkit: Xzkit, settings: Settings): Library {
  const isSync = settings.threads === undefined;
  return {
    decode: (file) => (isSync ? xzkit.decompressSync : xzkit.decompress)(file, settings),
    encode: (data, preset) =>
      (isSync ? xzkit.compressSync : xzkit.compress)(data, settings.filters ? settings : { preset, ...settings }),
  };
}

function encoderOf({ encode }: Library, preset: number): (data: Buffer) => Uint8Array | Promise<Uint8Array> {
  if (!encode) throw new Error("This library has no encoder");
  return (data) => encode(data, preset);
}

export async function codeFile(library: Library, job: CodeJob): Promise<Outcome> {
  const input = readFileSync(job.input);
  const code = job.task === "decode" ? library.decode : encoderOf(library, Number(job.settings.preset));
  // An encoder is too slow to warm by repeating all its work. Workers start only for two Blocks or a large one.
  const { threads, blockSize = Infinity } = job.settings;
  const warmUpSize =
    threads === undefined ? WARM_UP_SIZE : Number.isFinite(blockSize) ? 2 * blockSize : 4 * WARM_UP_SIZE;
  // A chain may state the size of the whole input.
  if (job.task === "encode" && !job.settings.filters) await timeEach(2, () => code(input.subarray(0, warmUpSize)));
  const { times, result } = await timeEach(job.repeats, () => code(input));
  writeFileSync(job.output, result);
  return { times };
}

export async function decodeChunks(xzkit: Xzkit, job: CodeJob): Promise<Outcome> {
  const file = readFileSync(job.input);
  const pieces = Array.from({ length: Math.ceil(file.length / PIECE_SIZE) }, (_, index) =>
    file.subarray(index * PIECE_SIZE, (index + 1) * PIECE_SIZE),
  );
  const decode = async (take: (chunk: Uint8Array) => void): Promise<void> => {
    for await (const chunk of xzkit.decompressChunks(pieces, job.settings)) take(chunk);
  };
  const output = openSync(job.output, "w");
  await decode((chunk) => writeSync(output, chunk));
  return { times: (await timeEach(job.repeats, () => decode(() => {}))).times };
}

export async function codeMessages(library: Library, job: MessagesJob): Promise<Outcome> {
  const text = readFileSync(job.input);
  const encode = encoderOf(library, job.preset);
  let seconds = 0;
  let count = 0;
  for (; count < job.count && seconds < job.maxSeconds; count++) {
    const offset = (count * job.size) % (text.length - job.size);
    const message = text.subarray(offset, offset + job.size);
    const start = performance.now();
    const { buffer, byteOffset, length } = await encode(message);
    const restored = await library.decode(Buffer.from(buffer, byteOffset, length));
    seconds += (performance.now() - start) / 1000;
    if (!message.equals(restored)) throw new Error(`Message ${count} came back changed`);
  }
  return { times: [seconds], count };
}
