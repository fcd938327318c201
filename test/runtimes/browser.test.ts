import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { build, createServer, preview } from "vite";
import { describe, expect, it, onTestFinished } from "vitest";
import webpack from "webpack";
import { has, run } from "../support/tools.js";
import { createProject, expected } from "./support.js";

const NO_WEBASSEMBLY = { "Content-Security-Policy": "default-src 'self'" };
const address = { host: "127.0.0.1", port: 0 };

// The page starts the work itself, since Playwright's own scripts are exempt from its policy.
const appFor = (entry) => `
import * as xzkit from "${entry}";
import { compress } from "xzkit/python";
import * as sevenZip from "xzkit/7z";
import * as archive from "xzkit/archive";
import * as tar from "xzkit/tar";
import { exercise, exerciseWorkers } from "./exercise.js";
import { exerciseArchives } from "./exercise-archives.js";

async function main() {
  const cases = await (await fetch("/cases.json")).json();
  const text = new TextDecoder().decode(xzkit.decompressSync(compress(new TextEncoder().encode("hello"))));
  const trees = await exerciseArchives(tar, sevenZip, archive, cases);
  return { text, trees, report: await exercise(xzkit, cases), blocks: await exerciseWorkers(xzkit, cases), crossOriginIsolated };
}
globalThis.outcome = main().catch((error) => error.message);`;

// A worker that ran it would say so on the channel.
const PLUGIN_APP = `
import { compress, decompress, defaultRegistry, defineFilter, inPlace, registerFilter } from "xzkit";

const report = { warnings: 0, runs: 0 };
console.warn = () => report.warnings++;
new BroadcastChannel("runs").onmessage = () => report.runs++;
new BroadcastChannel("runs").postMessage(0);
const side = { memusage: () => 1 << 16, create: () => inPlace({ transform: (bytes) => bytes.length }) };
const options = { safeParse: () => ({ success: true, data: {} }) };
const same = { id: 0x3f1a2b3c4d5e0003n, name: "same", role: "transform", options, encoder: side, decoder: side };
registerFilter(defineFilter({ ...same, module: import.meta.url }));
defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));
const data = Uint8Array.from({ length: 1 << 20 }, (_, at) => (at * at) >> 9);
globalThis.outcome = compress(data, { filters: "same lzma2:preset=0", blockSize: 1 << 17 })
  .then(decompress)
  .then((bytes) => ({ ...report, isExact: String(bytes) === String(data) }));`;

function createApp(entry, app = appFor(entry)) {
  const files = { "index.html": '<script type="module" src="/app.js"></script>', "app.js": app };
  const root = createProject(files);
  cpSync(join(root, "cases.json"), join(root, "public", "cases.json"));
  return { root, logLevel: "error" };
}

async function serveBuilt(entry, headers = {}, source?) {
  const app = createApp(entry, source);
  await build(app);
  return preview({ ...app, preview: { ...address, headers } });
}

async function serveBuiltByWebpack(source?) {
  const app = createApp("xzkit", source);
  const path = join(app.root, "dist");
  const config = { mode: "production", context: app.root, entry: "./app.js", output: { path } };
  expect((await promisify(webpack)(config)).compilation.errors).toEqual([]);
  cpSync(join(app.root, "public"), path, { recursive: true });
  writeFileSync(join(path, "index.html"), '<script src="/main.js"></script>');
  return preview({ ...app, preview: address });
}

async function serveInDevelopment() {
  return (await createServer({ ...createApp("xzkit"), server: address })).listen();
}

async function outcomeOf(server) {
  onTestFinished(() => server.close());
  const browser = await chromium.launch({
    executablePath: String(Buffer.from(run("sh", ["-c", "command -v chromium"]))).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
  const outcome = await page.evaluate("globalThis.outcome");
  expect(errors).toEqual([]);
  return outcome;
}

describe.skipIf(!has("chromium"))("in Chromium, without cross-origin isolation", () => {
  it.each([
    ["a page built by Vite uses Web Workers", () => serveBuilt("xzkit"), true],
    ["a page built by webpack uses Web Workers", () => serveBuiltByWebpack(), true],
    ["a page from Vite's development server uses Web Workers", serveInDevelopment, true],
    [
      "a page that forbids workers works alone",
      () => serveBuilt("xzkit", { "Content-Security-Policy": "worker-src 'none'" }),
      false,
    ],
    [
      "a page that forbids WebAssembly and eval works with xzkit/no-wasm",
      () => serveBuilt("xzkit/no-wasm", NO_WEBASSEMBLY),
      false,
    ],
  ])("%s, and writes the bytes that Node writes", async (_, serve, usesWorkers) => {
    expect(await outcomeOf(await serve())).toEqual({
      text: "hello",
      trees: expected.trees,
      report: expected.report,
      blocks: { ...expected.blocks, usedWorkers: [usesWorkers, usesWorkers] },
      crossOriginIsolated: false,
    });
  });

  it.each([
    ["Vite", () => serveBuilt("xzkit", {}, PLUGIN_APP)],
    ["webpack", () => serveBuiltByWebpack(PLUGIN_APP)],
  ])("a page built by %s keeps its own filter on the calling thread, with one warning", async (_, serve) => {
    expect(await outcomeOf(await serve())).toEqual({ isExact: true, warnings: 1, runs: 1 });
  });

  it("a page that forbids WebAssembly is told to import xzkit/no-wasm", async () => {
    expect(await outcomeOf(await serveBuilt("xzkit", NO_WEBASSEMBLY))).toContain('import "xzkit/no-wasm"');
  });
});
