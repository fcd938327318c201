import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const cliPath = join(root, "dist", "cli.js");

/** The URL of a file of the repository, as a string literal for a program's source. */
export const urlLiteral = (...path) => JSON.stringify(pathToFileURL(join(root, ...path)).href);

/** Runs Node in the repository, where "xzkit" is the built package. Returns the JSON that it prints. */
export function runNode(args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: root,
    encoding: "utf8",
    timeout: 50_000,
    ...options,
  });
  if (status !== 0) throw new Error(`node ended with ${status ?? error}: ${stderr}`);
  return JSON.parse(stdout);
}
