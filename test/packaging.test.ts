import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { root, runNode, urlLiteral } from "./support/product.js";
import { has, xz } from "./support/tools.js";

const evaluate = (program) => runNode(["--input-type=module", "--eval", program]);

it.each([
  ["index.js", "index.node.js"],
  ["index.node.js", "index.js"],
])("has one registry and one API when %s is imported before %s", (first, second) => {
  const report = evaluate(`
    const first = await import(${urlLiteral("dist", first)});
    const second = await import(${urlLiteral("dist", second)});
    const names = new Set([...Object.keys(first), ...Object.keys(second)]);
    console.log(JSON.stringify({
      differing: [...names].filter((name) => first[name] !== second[name]),
      filters: first.listFilters().map(({ name }) => name).sort(),
      hasWorkers: Boolean(first.defaultRegistry.findService("workers")),
    }));`);
  const filters = "arm arm64 armthumb delta ia64 lzma1 lzma2 powerpc riscv sparc x86".split(" ");
  expect(report).toEqual({ differing: [], filters, hasWorkers: true });
});

it.each([
  ["xzkit/decode", "xzkit"],
  ["xzkit", "xzkit/decode"],
  ["xzkit/decode", "xzkit/python"],
  ["xzkit/node", "xzkit/decode"],
])("compresses with the default registry when %s is imported before %s", (first, second) => {
  const report = evaluate(`
    await import("${first}");
    await import("${second}");
    const decode = await import("xzkit/decode");
    const { compressSync, defaultRegistry } = await import("xzkit");
    const halves = [...defaultRegistry.filters(), ...defaultRegistry.containers()].filter(({ encoder }) => !encoder);
    const packed = compressSync("hello");
    console.log(JSON.stringify({ halves, magic: packed[0], text: String(Buffer.from(decode.decompressSync(packed))) }));`);
  expect(report).toEqual({ halves: [], magic: 0xfd, text: "hello" });
});

it.skipIf(!has("xz"))("xzkit/decode alone reads .xz with filters and .lzma, in one call, steps and a stream", () => {
  const files = [
    ["--x86", "--delta", "--lzma2=preset=0", "--check=sha256"],
    ["--format=lzma", "-0"],
  ].map((args) => [...xz(args, "hello")]);
  const report = evaluate(`
    import { createDecoder, DecompressStream, decompress } from "xzkit/decode";
    const texts = [];
    for (const input of ${JSON.stringify(files)}.map((file) => Uint8Array.from(file))) {
      const io = { input, inputPos: 0, output: Buffer.alloc(5), outputPos: 0 };
      createDecoder().code(io, "finish");
      const stream = new Blob([input]).stream().pipeThrough(new DecompressStream());
      texts.push(String(Buffer.from(await decompress(input))), String(io.output), await new Response(stream).text());
    }
    console.log(JSON.stringify(texts));`);
  expect(report).toEqual(Array(6).fill("hello"));
});

it("loads none of Node's streams, and no code of the other entries", () => {
  const { metafile } = buildSync({
    entryPoints: [join(root, "dist", "index.node.js")],
    bundle: true,
    format: "esm",
    platform: "node",
    metafile: true,
    write: false,
  });
  const files = Object.entries(metafile.inputs);
  const external = files.flatMap(([, { imports }]) => imports.filter((each) => each.external).map(({ path }) => path));
  expect(external.filter((path) => path.startsWith("node:"))).toEqual(["node:module"]);
  const code = files.map(([path]) => readFileSync(path, "utf8")).join("\n");
  expect(code).toContain("// packages/lzma2/src/");
  expect(code.match(/^\/\/ packages\/(python|cli|bundle\/src\/generated)\/.*/gm)).toBeNull();
});

it("sets no global but zod's own, compiles no kernel and starts no worker when it is imported", () => {
  const report = evaluate(`
    const names = () => [globalThis, Reflect].flatMap((object) => Object.getOwnPropertyNames(object));
    const before = names();
    const work = [];
    WebAssembly.Module = function () { work.push("kernel"); };
    process.on("worker", () => work.push("worker"));
    await import("xzkit");
    setImmediate(() => console.log(JSON.stringify([...work, ...names().filter((name) => !before.includes(name))])));`);
  expect(report).toEqual(["__zod_globalConfig"]);
});

it("carries the licence of every package that it bundles", () => {
  const read = (name) => readFileSync(join(root, "dist", name), "utf8");
  const code = readdirSync(join(root, "dist"))
    .filter((name) => name.endsWith(".js"))
    .map(read)
    .join("\n");
  const bundled = new Set(Array.from(code.matchAll(/^\/\/ node_modules\/((?:@[^/]+\/)?[^/]+)/gm), ([, name]) => name));
  expect([...bundled]).toContain("zod");
  for (const name of bundled) expect(read("THIRD-PARTY-NOTICES.txt")).toMatch(new RegExp(`^${name} \\d`, "m"));
});
