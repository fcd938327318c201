import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { ARROWS, PLUGIN_PACKAGES } from "./packaging/arrows.js";
import { specifiersOf, ts } from "./packaging/import-graph.js";
import { filesBelow, packageOf, packages, publicSpecifiers } from "./packaging/workspace.js";
import { runNode } from "./support/product.js";

const sourcesOf = (folder) =>
  filesBelow(join(folder, "src")).map((file) => ({ file, text: readFileSync(join(folder, "src", file), "utf8") }));

const importsOf = (folder) =>
  sourcesOf(folder).flatMap(({ file, text }) => specifiersOf(text).map((specifier) => ({ file, specifier })));

it("has arrows for exactly the packages that there are", () => {
  expect(Object.keys(ARROWS).sort()).toEqual(packages.map(({ name }) => name).sort());
});

describe.each(packages)("$name", ({ name, folder, manifest }) => {
  const imports = importsOf(folder);
  const foreign = imports.filter(({ specifier }) => !specifier.startsWith("."));

  it("imports only along its arrows", () => {
    const { packages: siblings, libraries } = ARROWS[name];
    const isAllowed = (used) =>
      /^@?xzkit(\/|$)/.test(used)
        ? siblings.includes(used.replace("@xzkit/", ""))
        : libraries === "any" || libraries.includes(used);
    expect(foreign.filter(({ specifier }) => !isAllowed(packageOf(specifier)))).toEqual([]);
  });

  it("reaches other packages only through their public exports", () => {
    const isPrivate = ({ file, specifier }) =>
      specifier.startsWith(".")
        ? posix.join(posix.dirname(file), specifier).startsWith("..")
        : specifier.startsWith("@xzkit/") && !publicSpecifiers.includes(specifier);
    // The bundle pairs each kernel with its JavaScript twin, in code that the build writes, and shows the root's version.
    const isExempt = ({ file, specifier }) =>
      name === "bundle" && (file.startsWith("generated/") || specifier === "../../../package.json");
    expect(imports.filter((each) => isPrivate(each) && !isExempt(each))).toEqual([]);
  });

  it("declares exactly what it imports", () => {
    const used = foreign.map(({ specifier }) => packageOf(specifier)).filter((each) => !each.startsWith("node:"));
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    expect(declared.sort()).toEqual([...new Set(used)].sort());
  });
});

describe("the built packages", () => {
  const { registered, pluginKeys } = runNode([
    "--input-type=module",
    "--eval",
    `import { defaultRegistry as registry } from "@xzkit/core";
    const registered = [];
    for (const method of ["registerFilter", "registerContainer", "registerCheck", "provide"]) {
      registry[method] = (what) => (registered.push(what.name ?? what), registry);
    }
    for (const specifier of ${JSON.stringify(publicSpecifiers)}) await import(specifier);
    registered.push(...[...registry.filters(), ...registry.containers(), ...registry.checks()].map(({ name }) => name));

    const modules = await Promise.all(${JSON.stringify(PLUGIN_PACKAGES)}.map((name) => import("@xzkit/" + name)));
    const plugins = modules.flatMap(Object.values).filter((value) => value.decoder);
    const pluginKeys = plugins.flatMap(({ name, id }) => (id ? [name, id + "n"] : [name]));
    console.log(JSON.stringify({ registered, pluginKeys }));`,
  ]);

  it("register nothing when they are imported", () => {
    expect(registered).toEqual([]);
  });

  it("have a core whose code holds the name or ID of no filter and no format", () => {
    expect(pluginKeys).toEqual(expect.arrayContaining(["lzma2", "33n", "xz", "ppmd"]));
    const found = [];
    for (const { file, text } of sourcesOf(packages.find(({ name }) => name === "core").folder)) {
      // That file only words the error for input which no registered format takes.
      if (file.endsWith("foreign-formats.ts")) continue;
      const visit = (node) => {
        // Types list the usual names, for an editor to complete.
        if (ts.isTypeNode(node)) return;
        const key = ts.isBigIntLiteral(node) ? `${BigInt(node.text.slice(0, -1))}n` : node.text;
        const isKey = ts.isStringLiteralLike(node) || ts.isBigIntLiteral(node) || ts.isIdentifier(node);
        if (isKey && pluginKeys.includes(key)) found.push(`${file}: ${key}`);
        ts.forEachChild(node, visit);
      };
      visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
    }
    expect(found).toEqual([]);
  });
});
