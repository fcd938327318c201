import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { createProject, expected, installed } from "./support.js";

const WORKER = `
import * as xzkit from "xzkit";
import cases from "./cases.json";
import { exercise } from "./exercise.js";

export default {
  async test() {
    let usesWebAssembly = false;
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(module) { super(module); usesWebAssembly = true; }
    };
    console.log(JSON.stringify({ report: await exercise(xzkit, cases), usesWebAssembly }));
  },
};`;

const smallWorker = (entry, call) => `
import * as api from "${entry}";
import cases from "./cases.json";

export default {
  test() {
    const file = Uint8Array.from(atob(cases.blocks), (char) => char.charCodeAt(0));
    console.log(JSON.stringify({ size: api.${call}(file).length }));
  },
};`;

const configFor = (date) => `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "main", worker = (modules = [(name = "worker", esModule = embed "bundle.js")], compatibilityDate = "${date}")),
]);`;

/** Bundles a Worker with the conditions of Wrangler, runs its test handler and returns what that prints. */
function runWorker(source, compatibilityDate) {
  const cwd = createProject({ "worker.js": source, "config.capnp": configFor(compatibilityDate) });
  const conditions = ["workerd", "worker", "browser"];
  buildSync({
    absWorkingDir: cwd,
    entryPoints: ["worker.js"],
    outfile: "bundle.js",
    bundle: true,
    format: "esm",
    conditions,
  });
  const { status, stdout, stderr } = spawnSync(installed(".bin/workerd"), ["test", "config.capnp"], {
    cwd,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

it.each([
  ["2024-01-01", "JavaScript"],
  ["2025-06-01", "WebAssembly"],
])("in workerd as of %s a plain import runs as %s, and writes the same bytes", (date, backEnd) => {
  expect(runWorker(WORKER, date)).toEqual({ report: expected.report, usesWebAssembly: backEnd === "WebAssembly" });
});

it.each([
  ["xzkit/decode", "decompressSync"],
  ["xzkit/python", "decompress"],
])("%s works alone in workerd", (entry, call) => {
  expect(runWorker(smallWorker(entry, call), "2025-06-01")).toEqual({ size: 6 << 20 });
});

it("archives are read and written in workerd", () => {
  const worker = `
    import * as sevenZip from "xzkit/7z";
    import * as archive from "xzkit/archive";
    import * as tar from "xzkit/tar";
    import cases from "./cases.json";
    import { exerciseArchives } from "./exercise-archives.js";

    export default { test: async () => console.log(JSON.stringify(await exerciseArchives(tar, sevenZip, archive, cases))) };`;
  expect(runWorker(worker, "2025-06-01")).toEqual(expected.trees);
});
