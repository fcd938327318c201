// Feeds `start` and then null bytes for ever to each way in, aborts after `mebibytes`, and prints the errors' names.
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { DecompressStream, decompressChunks, openXz } from "xzkit";
import { createDecompress } from "xzkit/node";

const { start, mebibytes } = JSON.parse(process.argv[2]);
const discard = () => new Writable({ write: (_chunk, _encoding, done) => done() });

function* endless(nulls) {
  yield Uint8Array.from(start);
  for (;;) yield nulls(64 << 10);
}

const WAYS = {
  chunks: (nulls, signal) => pipeline(decompressChunks(endless(nulls), { signal }), discard()),
  web: (nulls, signal) =>
    ReadableStream.from(endless(nulls)).pipeThrough(new DecompressStream({ signal })).pipeTo(new WritableStream()),
  node: (nulls, signal) => pipeline(Readable.from(endless(nulls)), createDecompress({ signal }), discard()),
  openXz(nulls, signal) {
    const read = (offset, length) => (offset === 0 ? Uint8Array.from({ length }, (_, i) => start[i]) : nulls(length));
    return openXz({ size: 2 ** 50, read }, { signal });
  },
};

const errors = {};
for (const [name, way] of Object.entries(WAYS)) {
  const controller = new AbortController();
  let left = mebibytes * 2 ** 20;
  const nulls = (size) => {
    // From a timer, which fires only if the event loop turns: the source itself never waits.
    if (left > 0 && size >= left) setTimeout(() => controller.abort());
    left -= size;
    return new Uint8Array(size);
  };
  errors[name] = await way(nulls, controller.signal).catch((error) => error.name);
}
console.log(JSON.stringify(errors));
