// Decodes one file through each of `ways`, and prints the size that each gave, or the code of its error.
import { createReadStream, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import * as xzkit from "xzkit";
import { open7z } from "xzkit/7z";
import { openArchive } from "xzkit/archive";
import { bz2Container, bzip2Filter } from "xzkit/bzip2";
import { createDecompress } from "xzkit/node";
import { ppmdFilter } from "xzkit/ppmd";
import * as lzma from "xzkit/python";

xzkit.registerFilter(bzip2Filter);
xzkit.registerFilter(ppmdFilter);
xzkit.registerContainer(bz2Container);

const { path, ways, options = {} } = JSON.parse(process.argv[2]);
const file = readFileSync(path);

async function count(chunks) {
  let size = 0;
  for await (const chunk of chunks) size += chunk.length;
  return size;
}

async function readArchive(source) {
  const archive = await openArchive(source, options);
  let size = 0;
  for await (const entry of archive) size += await count(entry.chunks());
  return size;
}

const WAYS = {
  sync: () => xzkit.decompressSync(file, options).length,
  promise: async () => (await xzkit.decompress(file, options)).length,
  chunks: () => count(xzkit.decompressChunks([file], options)),
  web: () => count(Readable.toWeb(createReadStream(path)).pipeThrough(new xzkit.DecompressStream(options))),
  node: () => count(createReadStream(path).pipe(createDecompress(options))),
  openXz: async () => (await (await xzkit.openXz(file, options)).read(0, Infinity)).length,
  "7z": async () => count((await open7z(file, options)).stream("a")),
  archive: () => readArchive(path),
  download: () => readArchive(createReadStream(path)),
  recover: () => count(xzkit.recoverChunks(file, options)),
  python: () => lzma.decompress(file, { memlimit: options.memlimit }).length,
  max_length: () => new lzma.LZMADecompressor().decompress(file, options.maxOutputSize).length,
};

const answers = {};
for (const way of ways) {
  try {
    answers[way] = await WAYS[way]();
  } catch (error) {
    if (!(error instanceof xzkit.LzmaError)) throw error;
    answers[way] = error.code;
  }
  // The peak is to be that of one way, not of what several have left to the collector.
  globalThis.gc();
}
console.log(JSON.stringify(answers));
