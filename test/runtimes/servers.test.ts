import { describe, expect, it } from "vitest";
import { nodeOfVersion } from "./nodes.js";
import { createProject, expected, installed, reportOf } from "./support.js";

const NODES = { "Node 20": [nodeOfVersion(20)], "the newest Node": [nodeOfVersion(26)] };
const RUNTIMES = {
  ...NODES,
  Bun: [installed(".bin/bun"), "--no-install"],
  Deno: [installed(".bin/deno"), "run", "--allow-read", "--cached-only"],
};

const LOADERS = {
  import: ["main.mjs", (name, entry) => `import * as ${name} from "${entry}";`],
  require: ["main.cjs", (name, entry) => `const ${name} = require("${entry}");`],
};

const programFor = (load, mainEntry, extra = "") => `
  ${load("fs", "node:fs")}
  ${load("decode", "xzkit/decode")}
  ${load("node", "xzkit/node")}
  ${load("lzma", "xzkit/python")}
  ${load("xzkit", mainEntry)}
  import("./exercise.js").then(async ({ exercise, exerciseWorkers }) => {
    const cases = JSON.parse(fs.readFileSync("cases.json", "utf8"));
    const hello = new TextEncoder().encode("hello");
    const texts = [decode.decompressSync(lzma.compress(hello))];
    for await (const chunk of node.createDecompress().end(xzkit.compressSync(hello))) texts.push(chunk);
    console.log(JSON.stringify({
      report: await exercise(xzkit, cases),
      texts: texts.map((bytes) => new TextDecoder().decode(bytes)),
      ${extra}
    }));
  });`;

const texts = ["hello", "hello"];

describe.each(Object.entries(RUNTIMES))("%s", (_, command) => {
  it.each(Object.keys(LOADERS))("runs every entry by %s, with workers, and writes the same bytes", (loader) => {
    const [file, load] = LOADERS[loader];
    const folder = createProject({ [file]: programFor(load, "xzkit", "blocks: await exerciseWorkers(xzkit, cases)") });
    const blocks = { ...expected.blocks, usedWorkers: [true, true] };
    expect(reportOf(folder, [...command, file])).toEqual({ report: expected.report, texts, blocks });
  });
});

it.each([
  ["Node 20 under --jitless", [...NODES["Node 20"], "--jitless"]],
  ["the newest Node under --jitless", [...NODES["the newest Node"], "--jitless"]],
  ["Bun", RUNTIMES.Bun],
])("xzkit/no-wasm gives every entry the same bytes in %s", (_, command) => {
  const [file, load] = LOADERS.import;
  const folder = createProject({ [file]: programFor(load, "xzkit/no-wasm") });
  expect(reportOf(folder, [...command, file])).toEqual({ report: expected.report, texts });
});

it("Deno needs no permission", () => {
  const program = `
    import { compress, decompress } from "xzkit";
    console.log((await decompress(await compress("hello ".repeat(1e6), { preset: 0 }))).length);`;
  const command = [installed(".bin/deno"), "run", "--cached-only", "--no-prompt", "main.js"];
  expect(reportOf(createProject({ "main.js": program }), command)).toBe(6e6);
});

describe.each(Object.entries(RUNTIMES))("archives in %s", (_, [runtime, ...flags]) => {
  it.each(Object.keys(LOADERS))("are read and written by %s, in memory and on disk", (loader) => {
    const [file, load] = LOADERS[loader];
    const program = `
      ${load("fs", "node:fs")}
      ${load("tar", "xzkit/tar")}
      ${load("sevenZip", "xzkit/7z")}
      ${load("archive", "xzkit/archive")}
      import("./exercise-archives.js").then(async ({ exerciseArchives }) => {
        const cases = JSON.parse(fs.readFileSync("cases.json", "utf8"));
        await tar.create({ file: "a.tar.xz", files: [{ source: "cases.json", name: "in/copy" }], preset: 0 });
        await tar.extract({ file: "a.tar.xz", cwd: "out" });
        const isCopied = fs.readFileSync("out/in/copy").equals(fs.readFileSync("cases.json"));
        console.log(JSON.stringify({ trees: await exerciseArchives(tar, sevenZip, archive, cases), isCopied }));
      });`;
    const permissions = runtime.endsWith("deno") ? ["--allow-write"] : [];
    const report = reportOf(createProject({ [file]: program }), [runtime, ...flags, ...permissions, file]);
    expect(report).toEqual({ trees: expected.trees, isCopied: true });
  });
});
