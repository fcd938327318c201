import { openXz } from "xzkit";
import { fileSource } from "xzkit/node";

/** One job for each Block. A job is plain JSON, so any queue can carry it to any machine that sees the file. */
export async function planJobs(path) {
  const file = await openXz(await fileSource(path));
  file.close();
  return file.blocks.map(({ uncompressedOffset: start, uncompressedSize }) => ({
    path,
    start,
    end: start + uncompressedSize,
  }));
}

/** Counts the line feeds in one Block. It decodes and verifies that Block, and no other. */
export async function runJob({ path, start, end }) {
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
