import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { build, createServer, preview } from "vite";
import { describe, expect, it, onTestFinished } from "vitest";
import webpack from "webpack";
import { expectBytes } from "./support/coding.js";
import { mixedBytes } from "./support/data.js";
import { root } from "./support/product.js";
import { has, run, scratchFolder, xz } from "./support/tools.js";
import { xzkit } from "./support/workers.js";

const APP = `
import { compress, decompress, defaultRegistry } from "xzkit";

let replies = 0;
globalThis.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    this.addEventListener("message", ({ data }) => { if (data.type === "reply") replies++; });
  }
};
defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));

globalThis.recompress = async () => {
  const data = await decompress(await (await fetch("/data.bin")).arrayBuffer());
  const decodedByWorkers = replies;
  const packed = await compress(data, { preset: 0 });
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return { base64, usedWorkers: [decodedByWorkers > 0, replies > decodedByWorkers], crossOriginIsolated };
};`;

const data = mixedBytes(6 << 20);
const address = { host: "127.0.0.1", port: 0 };

function createApp() {
  const folder = scratchFolder();
  for (const file of ["dist", "package.json"]) {
    cpSync(join(root, file), join(folder, "node_modules", "xzkit", file), { recursive: true });
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "index.html"), '<script type="module" src="/app.js"></script>');
  writeFileSync(join(folder, "app.js"), APP);
  mkdirSync(join(folder, "public"));
  writeFileSync(join(folder, "public", "data.bin"), xz(["-0", "-T2"], data));
  return { root: folder, logLevel: "warn" };
}

async function serveBuilt(headers = {}) {
  const app = createApp();
  await build(app);
  return preview({ ...app, preview: { ...address, headers } });
}

async function serveBuiltByWebpack() {
  const app = createApp();
  const path = join(app.root, "dist");
  const config = { mode: "production", context: app.root, entry: "./app.js", output: { path } };
  expect((await promisify(webpack)(config)).compilation.errors).toEqual([]);
  cpSync(join(app.root, "public"), path, { recursive: true });
  writeFileSync(join(path, "index.html"), '<script src="/main.js"></script>');
  return preview({ ...app, preview: address });
}

async function serveInDevelopment() {
  return (await createServer({ ...createApp(), server: address })).listen();
}

describe.skipIf(!has("chromium", "xz"))("in Chromium, without cross-origin isolation", () => {
  it.each([
    ["a page built by Vite uses Web Workers", serveBuilt, true],
    ["a page built by webpack uses Web Workers", serveBuiltByWebpack, true],
    ["a page from Vite's development server uses Web Workers", serveInDevelopment, true],
    [
      "a page that forbids workers works alone",
      () => serveBuilt({ "Content-Security-Policy": "worker-src 'none'" }),
      false,
    ],
  ])("%s, and writes the bytes that Node writes", async (_, serve, usesWorkers) => {
    const server = await serve();
    onTestFinished(() => server.close());
    const browser = await chromium.launch({
      executablePath: Buffer.from(run("sh", ["-c", "command -v chromium"]))
        .toString()
        .trim(),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(server.resolvedUrls.local[0]);
    expect(errors).toEqual([]);
    await page.waitForFunction("globalThis.recompress !== undefined");

    const { base64, ...facts } = await page.evaluate("recompress()");
    expect(facts).toEqual({ usedWorkers: [usesWorkers, usesWorkers], crossOriginIsolated: false });
    expect(errors).toEqual([]);
    const packed = Buffer.from(base64, "base64");
    expectBytes(xz(["-d"], packed), data);
    expectBytes(packed, xzkit.compressSync(data, { preset: 0 }));
  });
});
