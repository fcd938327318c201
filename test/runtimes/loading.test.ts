import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { npm, text } from "../packaging/npm.js";
import { readManifest } from "../packaging/workspace.js";
import { pages } from "../samples/pages.js";
import { root } from "../support/product.js";
import { scratchFolder } from "../support/tools.js";
import { nodeOfVersion } from "./nodes.js";
import { createProject, installed, reportOf, tarball } from "./support.js";

const ENTRIES = Object.keys(readManifest(root).exports)
  .filter((subpath) => subpath !== "./package.json")
  .map((subpath) => posix.join("xzkit", subpath));

/** Gives whether a round trip was exact, and whether a worker took part. */
const ROUND_TRIP = `async function roundTrip({ compress, decompress, defaultRegistry }) {
  defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));
  let isThreaded = false;
  process.on("worker", (worker) => worker.on("message", ({ type }) => { isThreaded ||= type === "reply"; }));
  const input = "hello ".repeat(1e6);
  const isExact = Buffer.from(await decompress(await compress(input, { preset: 0 }))).toString() === input;
  return { isExact, isThreaded };
}`;

// Without require(esm), Node 20 resolves as its releases before 20.19 do.
const OLD_NODE = [nodeOfVersion(20), "--no-experimental-require-module"];

it.each([
  ["Node 20 without require(esm)", OLD_NODE],
  ["Node 20", [nodeOfVersion(20)]],
  ["the newest Node", [nodeOfVersion(26)]],
])("require and import give the very same exports of every entry in %s", (_, command) => {
  const program = `${ROUND_TRIP}
    (async () => {
      const report = { ...(await roundTrip(require("xzkit"))), differing: [], empty: [] };
      for (const entry of ${JSON.stringify(ENTRIES)}) {
        const [required, imported] = [require(entry), await import(entry)];
        const names = new Set([...Object.keys(required), ...Object.keys(imported)].filter((name) => name !== "__esModule"));
        if (names.size === 0) report.empty.push(entry);
        for (const name of names) if (required[name] !== imported[name]) report.differing.push(entry + " " + name);
      }
      console.log(JSON.stringify(report));
    })();`;
  const report = reportOf(createProject({ "main.cjs": program }), [...command, "main.cjs"]);
  expect(report).toEqual({ isExact: true, isThreaded: true, differing: [], empty: [] });
});

it.each(["node", "jsdom"])("Jest loads every entry with its default settings, in the %s environment", (environment) => {
  const suite = `
    const xzkit = require("xzkit");
    const text = (bytes) => Buffer.from(bytes).toString();
    test("calls", async () => {
      expect(text(xzkit.decompressSync(xzkit.compressSync("héllo")))).toBe("héllo");
      const input = "hello ".repeat(1e6);
      expect(text(await xzkit.decompress(await xzkit.compress(input, { preset: 0 }))) === input).toBe(true);
      expect(() => xzkit.decompressSync(Buffer.from("no xz data at all"))).toThrow(xzkit.LzmaError);
    }, 60000);
    test("streams", async () => {
      const { readable, writable } = new xzkit.DecompressStream();
      const writer = writable.getWriter();
      for await (const chunk of require("xzkit/node").createCompress().end("hello")) writer.write(chunk);
      writer.close();
      expect(text((await readable.getReader().read()).value)).toBe("hello");
    });
    test("drop-ins", async () => {
      const lzma = require("xzkit/lzma-native");
      expect(text(await lzma.decompress(await lzma.compress("hello")))).toBe("hello");
    });
    test.each(${JSON.stringify(ENTRIES)})("%s", (entry) => expect(Object.keys(require(entry))).not.toEqual([]));`;
  const folder = createProject({ "package.json": "{}", "xzkit.test.js": suite });
  const jest = [process.execPath, installed("jest/bin/jest.js"), "--json", "--cacheDirectory", scratchFolder()];
  const report = reportOf(folder, [...jest, "--env", installed(`jest-environment-${environment}`)]);
  expect(report).toMatchObject({ numFailedTests: 0, numPassedTests: ENTRIES.length + 3 });
});

it.each([
  ["node10", "commonjs", "a.ts"],
  ["node16", "node16", "a.cts"],
  ["node16", "node16", "a.mts"],
  ["bundler", "preserve", "a.ts"],
])("TypeScript finds every entry's types under %s, as %s in %s", (resolution, module, file) => {
  const program = `
    ${ENTRIES.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n")}
    import { compressSync } from "xzkit";
    import { extract7z } from "xzkit/7z";
    import lzma from "xzkit/lzma-native";
    import { extract } from "xzkit/tar";

    export const results: Promise<object>[] = [extract({ file: "a" }), extract7z({ file: "a" }), lzma.compress("a")];
    // @ts-expect-error The types are not \`any\`.
    compressSync("a", { filters: [{ id: "delta", dist: "far" }, { id: "lzma2" }] });`;
  const flags = [
    "--noEmit",
    "--strict",
    "--ignoreDeprecations",
    "6.0",
    "--module",
    module,
    "--moduleResolution",
    resolution,
  ];
  const types = ["--typeRoots", join(root, "node_modules", "@types"), "--types", "node"];
  const tsc = [join(root, "node_modules", "typescript", "bin", "tsc"), ...flags, ...types, file];
  const { status, stdout } = spawnSync(process.execPath, tsc, {
    cwd: createProject({ [file]: program }),
    encoding: "utf8",
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});

describe.each([
  ["app.cjs", 'const xzkit = require("xzkit");', "index.cjs"],
  ["app.mjs", 'import * as xzkit from "xzkit";', "index.mjs"],
])("%s", (file, load, output) => {
  it("has threads once ncc has bundled it", () => {
    const folder = createProject({
      [file]: `${load} ${ROUND_TRIP} roundTrip(xzkit).then((it) => console.log(JSON.stringify(it)));`,
    });
    const out = scratchFolder();
    text(folder, installed(".bin/ncc"), "build", file, "--out", out, "--no-cache", "--quiet");
    expect(reportOf(out, [process.execPath, output])).toEqual({ isExact: true, isThreaded: true });
  });
});

it("the guide to writing a filter leads from an empty folder to a package that a user can install", () => {
  const guide = readFileSync(join(root, "docs", "writing-a-filter.md"), "utf8");
  const steps = /```sh\n(mkdir .*?)```/s.exec(guide)[1].replace(/path\/to\/\S+/, tarball);
  const { samples } = pages.find(({ path }) => path === "docs/writing-a-filter.md");
  const home = scratchFolder();
  const folder = join(home, "xzkit-filter-xor");
  text(home, "sh", "-ec", `export npm_config_prefer_offline=true npm_config_audit=false\n${steps}`);
  for (const { name, code } of samples) if (name) writeFileSync(join(folder, name), code);
  npm(folder, "test");
  npm(folder, "pack");

  const user = scratchFolder();
  writeFileSync(join(user, "package.json"), "{}");
  npm(user, "install", tarball, join(folder, "xzkit-filter-xor-1.0.0.tgz"));
  const command = "echo hello | npx --no -- xzkit --filters='xor:key=7 lzma2' $0 | npx --no -- xzkit -d $0";
  expect(text(user, "sh", "-c", command, "--plugin=xzkit-filter-xor")).toBe("hello\n");
});
