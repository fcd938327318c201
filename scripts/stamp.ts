import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { root } from "./paths.js";

function filesBelow(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesBelow(join(path, name)));
}

/** Runs `build` unless its outputs exist and the step called `name` has already run on these very inputs. */
export async function buildIfChanged(
  name: string,
  inputs: string[],
  outputs: string[],
  build: () => Promise<void>,
): Promise<void> {
  // Outside the outputs, so that it is never published.
  const stampFile = join(root, "node_modules", ".cache", "xzkit", name);
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesBelow)) hash.update(`${relative(root, file)}\0`).update(readFileSync(file));
  const digest = hash.digest("hex");
  if ([stampFile, ...outputs].every(existsSync) && readFileSync(stampFile, "utf8") === digest) return;

  rmSync(stampFile, { force: true });
  await build();
  mkdirSync(dirname(stampFile), { recursive: true });
  writeFileSync(stampFile, digest);
}
