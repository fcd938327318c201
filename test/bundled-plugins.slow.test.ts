import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { describe, expect, it } from "vitest";
import webpack from "webpack";
import { root } from "./support/product.js";
import { scratchFolder } from "./support/tools.js";

const PLUGIN = `
import { defineFilter, inPlace } from "xzkit";
const side = { memusage: () => 1 << 16, create: () => inPlace({ transform(bytes) {
  for (let at = 0; at < bytes.length; at++) bytes[at] ^= 7;
  return bytes.length;
} }) };
/** Pass it to registerFilter(). */
export const flip = defineFilter({
  id: 0x3f1a2b3c4d5e0003n, name: "flip", role: "transform", encoder: side, decoder: side, module: import.meta.url,
  options: { safeParse: () => ({ success: true, data: {} }) },
});`;

/** It has a side effect and a top-level await, and says whether a worker did any of its work. */
const appWith = (plugin) => `
import { appendFileSync, readFileSync } from "node:fs";
import { compress, decompress, defaultRegistry, registerFilter } from "xzkit";
${plugin}
appendFileSync("runs", "x");
registerFilter(flip);
defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));
let isThreaded = false;
process.on("worker", (worker) => worker.on("message", ({ type }) => { isThreaded ||= type === "reply"; }));
const data = Uint8Array.from({ length: 1 << 20 }, (_, at) => (at * at) >> 9);
let isExact = true;
for (const round of [1, 2]) {
  const file = await compress(data, { filters: "flip lzma2:preset=0", blockSize: 1 << 17 });
  isExact &&= Buffer.compare(await decompress(file), data) === 0;
}
console.log(JSON.stringify({ isExact, isThreaded, runs: readFileSync("runs", "utf8").length }));`;

const SHARED_IMPORTS = 'import "./effect.js"; import { flip } from "./flip.js";';
const SHARING = { app: "sharing.js", other: "other.js" };
const SPLIT = { entryPoints: SHARING, splitting: true, packages: "external" };

function project() {
  const folder = scratchFolder();
  const files = {
    "package.json": '{ "type": "module" }',
    "flip.js": PLUGIN,
    "app.js": appWith('import { flip } from "./flip.js";'),
    "one-file.js": appWith(PLUGIN),
    "lazy.js": appWith('const { flip } = await import("./flip.js");'),
    // Two programs share the plug-in and a module with a side effect, so a bundler puts both in one chunk.
    "effect.js": 'import { appendFileSync } from "node:fs"; appendFileSync("runs", "x");',
    "sharing.js": appWith(SHARED_IMPORTS).replace('appendFileSync("runs", "x");', ""),
    "other.js": `${SHARED_IMPORTS} console.log(flip.name);`,
    "launcher.js": 'await import("./out/app.js");',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules", "xzkit"));
  return folder;
}

function outcome(cwd, program) {
  const { stdout, stderr } = spawnSync(process.execPath, [program], { cwd, encoding: "utf8", timeout: 60_000 });
  expect(stdout, stderr).not.toBe("");
  return { ...JSON.parse(stdout), warnings: stderr.match(/flip stays on the calling thread/g)?.length ?? 0 };
}

const withEsbuild = (entry, more?) => (folder) =>
  esbuild({
    absWorkingDir: folder,
    entryPoints: { app: entry },
    outdir: "out",
    bundle: true,
    platform: "node",
    format: "esm",
    ...more,
  });

const withVite = (noExternal, more?) => (folder) =>
  vite({
    root: folder,
    logLevel: "error",
    ssr: noExternal ? { noExternal } : { external: ["xzkit"] },
    build: { ssr: "app.js", outDir: "out", ...more },
  });

const withWebpack = (entry) => async (folder) => {
  const output = { path: join(folder, "out"), filename: "app.js", module: true };
  const config = {
    mode: "none",
    target: "node20",
    context: folder,
    entry,
    output,
    experiments: { outputModule: true },
  };
  expect((await promisify(webpack)(config)).compilation.errors).toEqual([]);
};

const THREADED = { isExact: true, isThreaded: true, runs: 1, warnings: 0 };
const ALONE = { isExact: true, isThreaded: false, runs: 1, warnings: 1 };

describe("a worker never runs the app of a plug-in that names import.meta.url", () => {
  it.each([
    ["in a file of its own", "app.js", THREADED],
    ["in the app's file", "one-file.js", ALONE],
  ])("%s", (_, program, expected) => {
    expect(outcome(project(), program)).toEqual(expected);
  });

  it.each([
    ["by esbuild", withEsbuild("app.js"), ALONE],
    ["by esbuild, minified and without xzkit", withEsbuild("app.js", { minify: true, packages: "external" }), ALONE],
    ["by esbuild, in a chunk of its own", withEsbuild("lazy.js", { splitting: true }), ALONE],
    ["by esbuild, in a chunk without xzkit", withEsbuild("lazy.js", { splitting: true, packages: "external" }), ALONE],
    ["by esbuild, in a chunk that two programs share", withEsbuild("", SPLIT), ALONE],
    ["the same, minified and with no hash", withEsbuild("", { ...SPLIT, minify: true, chunkNames: "common" }), ALONE],
    [
      "by Vite, in a chunk that two programs share",
      withVite(false, { ssr: true, rollupOptions: { input: SHARING } }),
      ALONE,
    ],
    ["by Vite", withVite(true), ALONE],
    ["by Vite, without xzkit", withVite(false), ALONE],
    // webpack writes the URL of the source file in the place of import.meta.url.
    ["by webpack", withWebpack("./app.js"), THREADED],
    ["by webpack, from the app's file", withWebpack("./one-file.js"), ALONE],
  ])("bundled %s", async (_, bundle, expected) => {
    const folder = project();
    await bundle(folder);
    // Not as the main file, as a serverless platform loads an app.
    expect(outcome(folder, "launcher.js")).toEqual(expected);
  });

  it("bundled by webpack, beside a source file that has changed since", async () => {
    const folder = project();
    await withWebpack("./app.js")(folder);
    writeFileSync(join(folder, "flip.js"), PLUGIN.replace("^= 7", "^= 8"));
    expect(outcome(folder, "out/app.js")).toEqual(ALONE);
  });

  it("bundled into a chunk of a command that is installed", async () => {
    const folder = project();
    await withEsbuild("", { ...SPLIT, chunkNames: "common", outdir: "node_modules/tool" })(folder);
    writeFileSync(join(folder, "node_modules/tool/package.json"), '{ "type": "module" }');
    expect(outcome(folder, "node_modules/tool/app.js")).toEqual(ALONE);
  });
});
