import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { textBytes } from "../../../test/support/data.js";
import { urlLiteral } from "../../../test/support/product.js";
import { getHardware } from "../../bundle/src/index.node.js";
import { folderWith, xzkit } from "./support.js";

const TEXT = textBytes(600_000);

// It names no `module`, and notes in the file "threads" where each of its coders ran.
const XOR_SOURCE = `
import { appendFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { inPlace } from ${urlLiteral("dist", "index.node.js")};
import * as z from ${urlLiteral("node_modules", "zod", "index.js")};

const side = {
  memusage: () => 1 << 16,
  create({ key }) {
    appendFileSync("threads", isMainThread ? "main " : "worker ");
    return inPlace({ transform: (bytes) => (bytes.set(bytes.map((byte) => byte ^ key)), bytes.length) });
  },
};
export default [{
  id: 0x3f1a2b3c4d5e0001n,
  name: "xor",
  role: "transform",
  options: z.strictObject({ key: z.int().min(0).max(255).default(90).describe("the mask") }),
  properties: { encode: ({ key }) => Uint8Array.of(key), decode: ([key]) => ({ key }) },
  encoder: side,
  decoder: side,
}];`;

function project() {
  const folder = folderWith({ a: TEXT, "xor #1.mjs": XOR_SOURCE, "empty.mjs": "export const version = 1;" });
  const manifest = join(folder, "node_modules", "xor-filter", "package.json");
  mkdirSync(dirname(manifest), { recursive: true });
  writeFileSync(manifest, JSON.stringify({ exports: { import: "./main.mjs" } }));
  writeFileSync(join(dirname(manifest), "main.mjs"), XOR_SOURCE);
  return folder;
}

const COMPRESS = ["--filters=xor:key=7 lzma2:preset=0", "--block-size=128KiB", "a"];

it("compresses, lists and decompresses with a filter from a file or from the folder's packages", () => {
  const folder = project();
  expect(xzkit(folder, [...COMPRESS, "--plugin", "xor #1.mjs"])).toMatchObject({ status: 0, stderr: "" });
  const listing = xzkit(folder, ["--plugin=xor-filter", "-lvv", "a.xz"]).stdout.toString();
  expect(listing).toContain("--xor=key=7 --lzma2=dict=256KiB\n");
  expectBytes(xzkit(folder, ["--plugin=xor-filter", "--plugin=xor-filter", "-dc", "a.xz"]).stdout, TEXT);

  const without = xzkit(folder, ["-d", "a.xz"]);
  expect(without.stderr).toContain("Filter 0x3f1a2b3c4d5e0001 is not registered: load it with --plugin");
  expect(without.status).toBe(1);
});

it.skipIf(getHardware().cores < 2)("runs a filter in worker threads though it names no module", () => {
  const folder = project();
  expect(xzkit(folder, [...COMPRESS, "--plugin=./xor #1.mjs"]).status).toBe(0);
  expect(readFileSync(join(folder, "threads"), "utf8")).toContain("worker");
});

it("describes its options, and the standard filters', from the schemas", () => {
  const help = xzkit(project(), ["--filters-help", "--plugin=xor-filter"]).stdout.toString().replace(/ +/g, " ");
  expect(help).toContain("xor (transform, ID 0x3f1a2b3c4d5e0001)\n key the mask; 0 to 255; 90 by default\n");
  expect(help).toContain("\n mode fast, normal, thorough\n nice 2 to 273\n");
  expect(help).toContain("\n start 0 to 4294967295, a multiple of 16; 0 by default\n");
});

it.each([
  ["absent", "No such file or installed package"],
  ["empty.mjs", "It exports no filter"],
])("does nothing if the plug-in is %s", (name, reason) => {
  const stderr = `xzkit: Cannot load the plug-in '${name}': ${reason}\n`;
  expect(xzkit(project(), ["--plugin", name, "a"])).toMatchObject({ status: 1, stderr });
});
