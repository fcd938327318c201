import { stat } from "node:fs/promises";
import { openXz } from "xzkit";
import { fileSource } from "xzkit/node";
import { encodeBlock } from "xzkit/parts";

/** All Blocks of a Stream have one kind of check. */
export const CHECK = "crc64";

/** One job for each Block. A job is plain JSON, so any queue can carry it to any machine that sees the file. */
export async function planJobs(path) {
  const file = await openXz(await fileSource(path));
  file.close();
  return file.blocks.map(({ uncompressedOffset: start, uncompressedSize }) => ({
    kind: "count",
    path,
    start,
    end: start + uncompressedSize,
  }));
}

/** Counts the line feeds in one Block. It decodes and verifies that Block, and no other. */
async function countLines({ path, start, end }) {
  const file = await openXz(await fileSource(path));
  try {
    let lines = 0;
    for await (const chunk of file.stream(start, end)) {
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
    }
    return lines;
  } finally {
    file.close();
  }
}

/** One job for each Block that the file is to become. */
export async function planEncodingJobs(path, blockSize) {
  const { size } = await stat(path);
  const starts = Array.from({ length: Math.ceil(size / blockSize) }, (_, index) => index * blockSize);
  return starts.map((start) => ({ kind: "encode", path, start, end: Math.min(start + blockSize, size) }));
}

/** Makes one Block, and its Record for the Index. */
async function encodeRange({ path, start, end }) {
  const source = await fileSource(path);
  try {
    return await encodeBlock(await source.read(start, end - start), { check: CHECK, threads: 1 });
  } finally {
    source.close();
  }
}

export function runJob(job) {
  return job.kind === "count" ? countLines(job) : encodeRange(job);
}
