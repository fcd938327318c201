import { createReadStream, createWriteStream, readFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Outcome, StreamJob } from "./jobs.js";
import type { Xzkit } from "./libraries.js";
import { timeEach } from "./timing.js";

function* repeated(piece: Buffer, size: number): Generator<Buffer> {
  for (let left = size; left > 0; left -= piece.length) yield piece.subarray(0, left);
}

async function expectRepeated(chunks: AsyncIterable<Uint8Array>, piece: Buffer, size: number): Promise<void> {
  let position = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const start = position % piece.length;
      const expected = piece.subarray(start, start + chunk.length - at);
      if (!expected.equals(chunk.subarray(at, at + expected.length))) throw new Error(`Wrong bytes after ${position}`);
      at += expected.length;
      position += expected.length;
    }
  }
  if (position !== size) throw new Error(`Got ${position} bytes, not ${size}`);
}

export async function runStream(xzkit: Xzkit, { task, input, output, size, settings }: StreamJob): Promise<Outcome> {
  const piece = readFileSync(input);
  const isEncoding = task === "stream-encode";
  const { times } = await timeEach(1, () =>
    isEncoding
      ? pipeline(xzkit.compressChunks(repeated(piece, size), settings), createWriteStream(output))
      : expectRepeated(xzkit.decompressChunks(createReadStream(output), settings), piece, size),
  );
  return { times, memusage: (isEncoding ? xzkit.encoderMemusage : xzkit.decoderMemusage)(settings) };
}
