import { transform } from "esbuild";
import type { Files } from "./output.js";

/** Where the CommonJS form lies within `dist/`. */
export const COMMONJS_FOLDER = "cjs";

/** Globals that Jest's jsdom environment takes away, with the modules of Node that have them too. */
const HIDDEN_GLOBALS: Readonly<Record<string, string>> = {
  TextEncoder: "node:util",
  TextDecoder: "node:util",
  ReadableStream: "node:stream/web",
  WritableStream: "node:stream/web",
};

const RELATIVE_IMPORT = /\b(?:from |import |import\()"\.\/([\w.-]+\.js)"/g;

function withHiddenGlobals(code: string): string {
  const used = Object.entries(HIDDEN_GLOBALS).filter(([name]) => new RegExp(`\\b${name}\\(`).test(code));
  const lines = used.map(([name, module]) => `var ${name} = globalThis.${name} ?? require("${module}").${name};\n`);
  return `"use strict";\n${lines.join("")}${code}`;
}

/** An ES module with the exports of the CommonJS file beside it. Node before 20.19 could not share one the other way. */
function wrapperOf(name: string, exports: readonly string[]): string {
  const named = exports.filter((each) => each !== "default");
  const lines = [`import all from "./${name}";`, `export const { ${named.join(", ")} } = all;`];
  if (named.length < exports.length) lines.push("export default all.default;");
  return `${lines.join("\n")}\n`;
}

function exportsOf(commonJs: string): string[] {
  const table = /^__export\(\w+, \{\n(.*?)^\}\);/ms.exec(commonJs)?.[1] ?? "";
  return Array.from(table.matchAll(/^ {2}(\w+): /gm), ([, name = ""]) => name);
}

/**
 * The CommonJS form of the entries and of all that they import, file by file, so that they still share one registry.
 * It serves where `require` cannot load an ES module: in Node before 20.19, and in Jest.
 */
export async function commonJsOf(modules: Files, entries: readonly string[]): Promise<Files> {
  const files: Files = new Map([["package.json", '{ "type": "commonjs" }\n']]);
  const names = new Set(entries);
  for (const name of names) {
    const source = modules.get(name);
    if (source === undefined) throw new Error(`The bundle has no ${name}`);
    for (const [, imported = ""] of source.matchAll(RELATIVE_IMPORT)) names.add(imported);
    // Jest has no import() without a flag.
    const { code } = await transform(source, { format: "cjs", supported: { "dynamic-import": false } });
    files.set(name, withHiddenGlobals(code));
    if (entries.includes(name)) files.set(name.replace(/\.js$/, ".mjs"), wrapperOf(name, exportsOf(code)));
  }
  return files;
}
