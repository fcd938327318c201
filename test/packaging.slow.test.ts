import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectWorkingProduct, install, NODE_TYPES, typeCheck } from "./packaging/installed.js";
import { npm } from "./packaging/npm.js";
import { publishedPackages } from "./packaging/workspace.js";
import { root, runNode } from "./support/product.js";
import { has, scratchFolder } from "./support/tools.js";

function pack(...flags) {
  const folder = scratchFolder();
  npm(root, "pack", "--ignore-scripts", "--pack-destination", folder, ...flags);
  return readdirSync(folder).map((name) => join(folder, name));
}

describe.skipIf(!has("xz"))("xzkit works", () => {
  it("from its tarball: import, require, types and the command", () => {
    expectWorkingProduct(install(...pack()));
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
