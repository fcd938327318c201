import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath, root } from "../paths.js";
import { buildIfChanged } from "../stamp.js";
import { pack } from "./packed.js";

const ENTRY_SUFFIX = ".kernel.ts";
const TOOLING = ["scripts/kernels", "node_modules/assemblyscript/package.json", "node_modules/binaryen/package.json"];

/** Slow to load, so only on need; and only once, since jiti hands a second importer a module that is half loaded. */
let tools: Promise<[typeof import("./compile.js"), typeof import("./javascript.js")]> | undefined;

function kernelsOf(packageName: string): string[] {
  const sources = packagePath(packageName, "assembly");
  const files = existsSync(sources) ? readdirSync(sources).sort() : [];
  return files.filter((file) => file.endsWith(ENTRY_SUFFIX)).map((file) => file.slice(0, -ENTRY_SUFFIX.length));
}

function writeGenerated(packageName: string, file: string, text: string): void {
  const path = packagePath(packageName, "src", "generated", file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function buildKernel(packageName: string, kernel: string): Promise<void> {
  tools ??= Promise.all([import("./compile.js"), import("./javascript.js")]);
  const [{ compileToWasm }, { translateToJavaScript }] = await tools;
  const entry = packagePath(packageName, "assembly", kernel + ENTRY_SUFFIX);
  const name = `${packageName}/${kernel}`;
  const { packed, locals } = pack(await compileToWasm(entry, { simd: true }));
  const lines = [
    `function kernelText(): string { return ${JSON.stringify(packed)}; }`,
    `function kernelLocals(): string { return ${JSON.stringify(locals)}; }`,
    `export const wasm = { name: "${name}",`,
    "  get packed(): string { return kernelText(); }, get locals(): string { return kernelLocals(); } };",
  ];
  writeGenerated(packageName, `${kernel}.ts`, `${lines.join("\n")}\n`);
  writeGenerated("bundle", `${name}.js`, await translateToJavaScript(await compileToWasm(entry, { simd: false })));
}

/** Lists a package's kernels with their JavaScript twins, for the entries that replace the back end. */
function writeKernelList(owner: string): void {
  const kernels = kernelsOf(owner);
  const imports = kernels.flatMap((kernel, index) => [
    `import { wasm as code${index} } from "../../../../${owner}/src/generated/${kernel}.js";`,
    `import { instantiate as twin${index} } from "./${kernel}.js";`,
  ]);
  const forms = kernels.map((_, index) => `{ code: code${index}, twin: twin${index} }`);
  const list = `export const kernels: import("../../kernel-offers.js").KernelForms[] = [${forms.join(", ")}];\n`;
  writeGenerated("bundle", `${owner}/index.ts`, ["// @ts-nocheck", ...imports, list].join("\n"));
}

/**
 * Compiles each `assembly/<name>.kernel.ts` of the packages into `src/generated/<name>.ts`, which exports `wasm`, and
 * into a JavaScript twin below the bundle's `src/generated/`.
 */
export async function buildKernels(packages: string[]): Promise<void> {
  const builds = packages
    .filter((name) => kernelsOf(name).length > 0)
    .map((name) => {
      const inputs = [packagePath(name, "assembly"), ...TOOLING.map((path) => join(root, path))];
      const outputs = [packagePath(name, "src", "generated"), packagePath("bundle", "src", "generated", name)];
      return buildIfChanged(`kernels-${name}`, inputs, outputs, async () => {
        for (const kernel of kernelsOf(name)) await buildKernel(name, kernel);
        writeKernelList(name);
      });
    });
  await Promise.all(builds);
}
