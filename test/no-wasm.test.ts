import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectBytes } from "./support/coding.js";
import { mixedBytes } from "./support/data.js";
import { cliPath, root, runNode } from "./support/product.js";
import { has, run, xz } from "./support/tools.js";

const evaluate = (program, ...flags) => runNode([...flags, "--input-type=module", "--eval", program]);

it("names xzkit/no-wasm where WebAssembly cannot start", () => {
  const program = `
    import { compress } from "xzkit";
    await compress("a").catch(({ code, message }) => console.log(JSON.stringify({ code, message })));`;
  expect(evaluate(program, "--jitless")).toEqual({
    code: "UNSUPPORTED",
    message: expect.stringContaining('import "xzkit/no-wasm"'),
  });
});

it.each([
  ["xzkit/no-wasm", "xzkit"],
  ["xzkit", "xzkit/no-wasm"],
])("has one API, with no WebAssembly and no workers, when %s is imported before %s", (first, second) => {
  const report = evaluate(`
    delete globalThis.WebAssembly;
    const first = await import("${first}");
    const second = await import("${second}");
    console.log(JSON.stringify({
      differing: Object.keys({ ...first, ...second }).filter((name) => first[name] !== second[name]),
      hasWorkers: Boolean(first.defaultRegistry.findService("workers")),
      text: String(Buffer.from(await first.decompress(await second.compress("hello")))),
    }));`);
  expect(report).toEqual({ differing: [], hasWorkers: false, text: "hello" });
});

it("ships no eval and no Function", () => {
  const scripts = readdirSync(join(root, "dist")).filter((name) => name.endsWith(".js"));
  const code = scripts.map((name) => readFileSync(join(root, "dist", name), "utf8")).join("\n");
  expect(code).toContain("function instantiate(");
  expect(code.match(/\b(eval|Function)\(.{0,80}/g)).toBeNull();
});

describe.skipIf(!has("xz"))("the command switches by itself", () => {
  const data = mixedBytes(20_000);

  it("under --jitless", () => {
    expectBytes(run(process.execPath, ["--jitless", cliPath, "-d"], xz(["-0"], data)), data);
  });

  it.skipIf(process.platform !== "linux")("under ulimit -v", () => {
    const packed = run("sh", ["-c", 'ulimit -v 2000000 && exec "$@"', "sh", process.execPath, cliPath, "-1"], data);
    expectBytes(xz(["-d"], packed), data);
  });
});
