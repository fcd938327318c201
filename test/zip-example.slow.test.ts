import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectBytes } from "./support/coding.js";
import { concat, mixedBytes, utf8 } from "./support/data.js";
import { root } from "./support/product.js";
import { has, run, scratchFolder } from "./support/tools.js";

const FILES = { "a.bin": mixedBytes(300_000), "b.empty": new Uint8Array(), "c.txt": utf8("zip ".repeat(500)) };
const NAMES = Object.keys(FILES);
const ALL = concat(...Object.values(FILES));

function workplace() {
  const cwd = scratchFolder();
  for (const name of NAMES) writeFileSync(join(cwd, name), FILES[name]);
  const tool = (program, ...args) => run(program, args, undefined, { cwd });
  const example = (...args) => tool(process.execPath, join(root, "examples/zip/main.js"), ...args);
  const methodsOf = (zip) =>
    Buffer.from(tool("7zz", "l", "-slt", zip, "a.bin"))
      .toString()
      .match(/^Method = \w+/gm);
  return { tool, example, methodsOf, archive: join(cwd, "t.zip") };
}

describe.skipIf(!has("7zz"))("the ZIP example and 7-Zip", () => {
  it.each(["LZMA", "xz", "BZip2"])("7-Zip reads its %s", (method) => {
    const { tool, example, methodsOf } = workplace();
    example("create", "t.zip", method.toLowerCase(), ...NAMES);
    expect(methodsOf("t.zip")).toEqual([`Method = ${method}`]);
    expectBytes(tool("7zz", "x", "-so", "t.zip"), ALL);
  });

  it.each(["LZMA", "LZMA:eos=off", "xz", "BZip2"])("it reads 7-Zip's %s", (method) => {
    const { tool, example, methodsOf } = workplace();
    tool("7zz", "a", "-tzip", `-mm=${method}`, "t.zip", ...NAMES);
    expect(methodsOf("t.zip")).toEqual([`Method = ${method.split(":")[0]}`]);
    expectBytes(example("print", "t.zip"), ALL);
  });
});

describe.skipIf(!has("python3")).each(["LZMA", "BZIP2"])("the ZIP example and Python's zipfile, in %s", (method) => {
  const script = (...lines) => ["python3", "-c", ["import sys, zipfile", ...lines].join("\n"), ...NAMES];

  it("Python reads what it writes", () => {
    const { tool, example } = workplace();
    example("create", "t.zip", method.toLowerCase(), ...NAMES);
    const read = script(
      "z = zipfile.ZipFile('t.zip')",
      `assert z.getinfo('a.bin').compress_type == zipfile.ZIP_${method}`,
      "for name in sys.argv[1:]: sys.stdout.buffer.write(z.read(name))",
    );
    expectBytes(tool(...read), ALL);
  });

  it("it reads what Python writes, and fails on damage", () => {
    const { tool, example, archive } = workplace();
    tool(...script(`with zipfile.ZipFile('t.zip', 'w', zipfile.ZIP_${method}) as z: list(map(z.write, sys.argv[1:]))`));
    expectBytes(example("print", "t.zip"), ALL);
    const damaged = readFileSync(archive);
    damaged[1000] ^= 0x55;
    writeFileSync(archive, damaged);
    expect(() => example("print", "t.zip")).toThrow(/LzmaError|Invalid (CRC|signature)/);
  });
});
