// Runs the modules that SAMPLES names, in order, and notes in finished.txt each that came to its end.
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename } from "node:path";
import { Worker } from "node:worker_threads";

const server = createServer(({ url, headers }, response) => {
  if (!existsSync(basename(url))) return response.writeHead(404).end();
  const bytes = readFileSync(basename(url));
  const range = headers.range?.match(/^bytes=(\d*)-(\d*)$/);
  if (!range) return response.writeHead(200, { "content-length": bytes.length }).end(bytes);
  const [, from, to] = range;
  const start = from ? Number(from) : Math.max(0, bytes.length - to);
  const part = bytes.subarray(start, from && to ? Number(to) + 1 : undefined);
  response.writeHead(206, { "content-range": `bytes ${start}-${start + part.length - 1}/${bytes.length}` }).end(part);
});
await once(server.listen(0, "127.0.0.1").unref(), "listening");

// Whatever host a sample names, the request goes to the server above.
const origin = `http://127.0.0.1:${server.address().port}`;
const { fetch } = globalThis;
globalThis.fetch = (target, options) => fetch(origin + new URL(target.url ?? target, origin).pathname, options);

/** The script of a worker has no parent to serve on the main thread. */
function runInWorker(url) {
  return once(new Worker(`import(${JSON.stringify(url)}).then(() => process.exit())`, { eval: true }), "exit");
}

for (const name of JSON.parse(process.env.SAMPLES)) {
  const url = new URL(name, import.meta.url).href;
  await (name === "worker.js" ? runInWorker(url) : import(url));
  appendFileSync("finished.txt", `${name}\n`);
}
server.closeAllConnections();
