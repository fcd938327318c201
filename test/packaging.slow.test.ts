import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { npm, text } from "./packaging/npm.js";
import { filesBelow, packages, publishedPackages } from "./packaging/workspace.js";
import { root, runNode } from "./support/product.js";
import { has, scratchFolder } from "./support/tools.js";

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

const NODE_TYPES = ["--typeRoots", join(root, "node_modules", "@types"), "--types", "node"];
const NODE_PROGRAM = `
import type { Transform } from "node:stream";
import { openXz } from "xzkit";
import { createCompress, fileSource } from "xzkit/node";
import { open } from "xzkit/python";

export const transform: Transform = createCompress({ preset: 1 });
export const size: number = (await openXz(await fileSource("a.xz"))).size;
open("a.xz").close();
`;

/** A repository whose one commit holds the sources as they are now, and nothing built. */
function freshClone() {
  const folder = scratchFolder();
  const files = text(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  text(folder, "git", "init");
  text(folder, "git", "add", ".");
  text(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Sources");
  return folder;
}

function install(...specifiers) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  npm(folder, "install", ...specifiers);
  return folder;
}

function pack(...flags) {
  const folder = scratchFolder();
  npm(root, "pack", "--ignore-scripts", "--pack-destination", folder, ...flags);
  return readdirSync(folder).map((name) => join(folder, name));
}

function typeCheck(folder, program, ...flags) {
  writeFileSync(join(folder, "program.ts"), program);
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  // tsc prints its errors to standard output, which a failure would not show.
  text(folder, "sh", "-c", '"$@" >&2', "sh", process.execPath, tsc, "--noEmit", "--strict", ...flags, "program.ts");
}

/** The SHA-256 of every built file of a clone, by its path. */
function digestsOfBuild(clone) {
  const outputs = ["dist", ...packages.map(({ name }) => join("packages", name, "dist"))];
  const paths = outputs.flatMap((output) => filesBelow(join(clone, output)).map((path) => join(output, path)));
  const digestOf = (path) =>
    createHash("sha256")
      .update(readFileSync(join(clone, path)))
      .digest("hex");
  return Object.fromEntries(paths.map((path) => [path, digestOf(path)]));
}

function expectWorkingProduct(folder) {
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

describe.skipIf(!has("xz", "git"))("xzkit works", () => {
  it("from its tarball: import, require, types and the command", () => {
    expectWorkingProduct(install(...pack()));
  });

  it("from a git URL: import, require, types and the command", () => {
    expectWorkingProduct(install(`git+${pathToFileURL(freshClone())}`));
  });

  it("in a fresh clone, after npm ci, which builds the same bytes as in this folder", () => {
    const folder = freshClone();
    npm(folder, "ci");
    expect(digestsOfBuild(folder)).toEqual(digestsOfBuild(root));
    // npx keeps a link to each folder that it has run a command from, in the cache.
    text(folder, "npx", "--cache", scratchFolder(), "--offline", "xzkit", "-k", "README.md");
    expect(text(folder, "xz", "-dc", "README.md.xz")).toBe(readFileSync(join(root, "README.md"), "utf8"));
  });
});

it("the packages work from their own tarballs, and register nothing when imported", () => {
  const names = publishedPackages.map(({ name }) => name);
  const folder = install(...pack(...names.map((name) => `--workspace=@xzkit/${name}`)));
  const program = `
    ${names.map((name) => `import "@xzkit/${name}";`).join("\n")}
    import { crc64Check, xzContainer } from "@xzkit/container-xz";
    import { compressSync, createRegistry, decompressSync, defaultRegistry } from "@xzkit/core";
    import { lzma2Filter } from "@xzkit/lzma2";

    const registry = createRegistry().registerFilter(lzma2Filter).registerContainer(xzContainer).registerCheck(crc64Check);
    const text = new TextDecoder().decode(decompressSync(compressSync("hello", { registry }), { registry }));
    const registered = [...defaultRegistry.filters(), ...defaultRegistry.containers(), ...defaultRegistry.checks()];
    console.log(JSON.stringify({ text, registered: registered.length }));`;
  const report = runNode(["--input-type=module", "--eval", program], { cwd: folder });
  expect(report).toEqual({ text: "hello", registered: 0 });
  typeCheck(folder, program, "--module", "nodenext", ...NODE_TYPES);
});
