import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath, root } from "../paths.js";
import { buildIfChanged } from "../stamp.js";

const ENTRY_SUFFIX = ".kernel.ts";

/** Compiles each `assembly/<name>.kernel.ts` of a package into `src/generated/<name>.ts`, which exports `wasm`. */
export async function buildKernels(packageName: string): Promise<void> {
  const sources = packagePath(packageName, "assembly");
  if (!existsSync(sources)) return;
  const target = packagePath(packageName, "src", "generated");
  const inputs = [sources, join(root, "scripts", "kernels"), join(root, "package-lock.json")];

  await buildIfChanged(join(target, ".stamp"), inputs, async () => {
    const { compileToWasm } = await import("./compile.js");
    mkdirSync(target, { recursive: true });
    for (const file of readdirSync(sources).filter((name) => name.endsWith(ENTRY_SUFFIX))) {
      const base64 = Buffer.from(await compileToWasm(join(sources, file))).toString("base64");
      writeFileSync(join(target, file.replace(ENTRY_SUFFIX, ".ts")), `export const wasm: string = "${base64}";\n`);
    }
  });
}
