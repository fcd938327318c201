import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root, runNode } from "../support/product.js";
import { scratchFolder } from "../support/tools.js";
import { npm, text } from "./npm.js";

const ROUND_TRIP = `
  defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));
  let usedWorkers = false;
  process.on("worker", (worker) => worker.on("message", ({ type }) => { usedWorkers ||= type === "reply"; }));
  const input = "hello ".repeat(1e6);
  compress(input, { preset: 0 }).then(decompress).then((bytes) => {
    console.log(JSON.stringify({ isExact: Buffer.from(bytes).toString() === input, usedWorkers }));
  });`;

const TYPED_PROGRAM = `
import { compress, compressSync, FILTER_LZMA2, FILTER_X86, LzmaError, parseFilters } from "xzkit";
import { DecompressStream } from "xzkit/decode";
import { decompressSync } from "xzkit/no-wasm";
import { LZMACompressor } from "xzkit/python";

declare module "xzkit" {
  interface FilterOptionsByName {
    xor: { key?: number };
  }
}

export const bytes: Uint8Array = await compress("a", { filters: [{ id: "xor", key: 7 }, { id: FILTER_LZMA2 }] });
export const parts: Uint8Array[] = [decompressSync(bytes), new LZMACompressor().flush()];
export const readable: ReadableStream<Uint8Array> = new DecompressStream().readable;
export const offset: number | undefined = new LzmaError("USAGE", "a").offset;
compressSync("a", { filters: [{ id: "delta", dist: 2 }, { id: "lzma2", dict_size: 4096 }] });
compressSync("a", { filters: [{ id: 3, dist: 2 }, { id: "unlisted", level: 1 }, { id: FILTER_LZMA2 }] });
compressSync("a", { filters: parseFilters("x86 lzma2") });
// @ts-expect-error The user's filter is checked,
compressSync("a", { filters: [{ id: "xor", key: "7" }, { id: "lzma2" }] });
// @ts-expect-error and so are the standard ones,
compressSync("a", { filters: [{ id: FILTER_X86 }, { id: "lzma2", dict_size: true }] });
// @ts-expect-error each of them.
compressSync("a", { filters: [{ id: "delta", dist: "far" }, { id: "lzma2" }] });
`;

export const NODE_TYPES = ["--typeRoots", join(root, "node_modules", "@types"), "--types", "node"];
const NODE_PROGRAM = `
import type { Transform } from "node:stream";
import { openXz } from "xzkit";
import { createCompress, fileSource } from "xzkit/node";
import { open } from "xzkit/python";

export const transform: Transform = createCompress({ preset: 1 });
export const size: number = (await openXz(await fileSource("a.xz"))).size;
open("a.xz").close();
`;

export function install(...specifiers) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  npm(folder, "install", ...specifiers);
  return folder;
}

export function typeCheck(folder, program, ...flags) {
  writeFileSync(join(folder, "program.ts"), program);
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  // tsc prints its errors to standard output, which a failure would not show.
  text(folder, "sh", "-c", '"$@" >&2', "sh", process.execPath, tsc, "--noEmit", "--strict", ...flags, "program.ts");
}

export function expectWorkingProduct(folder) {
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["xzkit"]);
  const names = "{ compress, decompress, defaultRegistry }";
  writeFileSync(join(folder, "a.mjs"), `import ${names} from "xzkit";${ROUND_TRIP}`);
  writeFileSync(join(folder, "a.cjs"), `const ${names} = require("xzkit");${ROUND_TRIP}`);
  for (const program of ["a.mjs", "a.cjs"]) {
    expect(runNode([program], { cwd: folder })).toEqual({ isExact: true, usedWorkers: true });
  }

  typeCheck(folder, NODE_PROGRAM, "--module", "nodenext", ...NODE_TYPES);
  typeCheck(folder, TYPED_PROGRAM, "--module", "nodenext");
  typeCheck(folder, TYPED_PROGRAM, "--module", "preserve", "--moduleResolution", "bundler");

  writeFileSync(join(folder, "note"), "hello\n");
  text(folder, "npx", "--no", "--", "xzkit", "note");
  expect(text(folder, "xz", "-dc", "note.xz")).toBe("hello\n");
}
