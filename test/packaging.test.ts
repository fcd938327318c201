import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root, runNode, urlLiteral } from "./support/product.js";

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
  const bundled = new Set(Array.from(code.matchAll(/^\/\/ node_modules\/([^/]+)/gm), ([, name]) => name));
  expect([...bundled]).toContain("zod");
  for (const name of bundled) expect(read("THIRD-PARTY-NOTICES.txt")).toMatch(new RegExp(`^${name} \\d`, "m"));
});
