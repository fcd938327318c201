import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { root, runNode } from "./support/product.js";
import { scratchFolder } from "./support/tools.js";

/** Makes a round trip of eight Blocks, and at its exit prints what the workers did. It runs as ESM and as CommonJS. */
const PROGRAM = `
import("xzkit").then(async ({ compress, compressSync, decompress, defaultRegistry }) => {
  defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));
  const report = { started: 0, answered: false, ended: 0 };
  process.on("worker", (worker) => {
    report.started++;
    worker.on("message", (message) => { report.answered ||= message.type === "reply"; });
    worker.on("exit", () => report.ended++);
  });
  const data = Uint8Array.from({ length: 8 << 20 }, (_, index) => (index * index) >> 9);
  const packed = await compress(data, { preset: 0 });
  report.isExact = !Buffer.compare(packed, compressSync(data, { preset: 0 })) && !Buffer.compare(await decompress(packed), data);
  process.once("beforeExit", () => console.log(JSON.stringify(report)));
});`;

describe("workers run, and once idle do not hold the process", () => {
  it.each(
    [
      [["--eval", PROGRAM]],
      [["--input-type=module", "--eval", PROGRAM]],
      [["--input-type=commonjs"]],
      [["--input-type=module"]],
      [["--max-old-space-size=512", "--expose-gc", "--title=odd", "--stack-size=900"]],
    ].map(([args]) => [args.filter((arg) => arg !== PROGRAM).join(" "), args]),
  )("under node %s", (_, args) => {
    // A worker that held the process would have to end before it could.
    expect(runNode(args, { input: PROGRAM })).toEqual({ started: 2, answered: true, ended: 0, isExact: true });
  });

  it("under NODE_OPTIONS=--input-type=module", () => {
    const env = { ...process.env, NODE_OPTIONS: "--input-type=module" };
    expect(runNode([], { input: PROGRAM, env })).toEqual({ started: 2, answered: true, ended: 0, isExact: true });
  });

  it.each([
    ["esm", "app.mjs", []],
    ["esm", "app.mjs", ["--unhandled-rejections=none"]],
    ["cjs", "app.cjs", []],
  ])("in an app bundled as %s to %s, under %j", (format, name, flags) => {
    const folder = join(scratchFolder(), "out");
    mkdirSync(folder);
    writeFileSync(join(folder, "worker.js"), 'console.log("the app has a worker of its own")');
    const outfile = join(folder, name);
    const stdin = { contents: PROGRAM, resolveDir: root };
    buildSync({ stdin, outfile, bundle: true, platform: "node", format, logLevel: "error" });
    expect(runNode([...flags, outfile], { cwd: folder })).toMatchObject({ answered: true, isExact: true });
  });
});

describe("the work stays on the calling thread", () => {
  const mayLimit =
    process.platform === "linux" && process.allowedNodeEnvironmentFlags.has("--disable-wasm-trap-handler");
  it.skipIf(!mayLimit)("under ulimit -v", () => {
    const limited = (...args) =>
      spawnSync("sh", ["-c", 'ulimit -v 2000000 && exec "$@"', "sh", process.execPath, ...args], {
        cwd: root,
        encoding: "utf8",
      });
    const { stdout } = limited("--disable-wasm-trap-handler", "--eval", PROGRAM);
    expect(JSON.parse(stdout)).toMatchObject({ started: 0, isExact: true });
    // Without that flag WebAssembly cannot start at all, which must be an error and no crash.
    expect(limited("--eval", PROGRAM)).toMatchObject({ status: 1, stderr: expect.stringContaining("xzkit/no-wasm") });
  });

  it("where permissions forbid workers", () => {
    const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
    const report = runNode([flag, `--allow-fs-read=${root}*`, "--eval", PROGRAM]);
    expect(report).toMatchObject({ started: 0, isExact: true });
  });
});
