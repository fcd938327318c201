import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { root } from "../support/product.js";
import { scratchFolder } from "../support/tools.js";

const installation = inject("installation");
export const { expected, tarball } = installation;

const ENVIRONMENT = { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

/** The path of a file that this folder's own `npm ci` installs. */
export const installed = (path) => join(root, "test", "runtimes", "node_modules", path);

/** A copy of the shared project, with these files added. */
export function createProject(files) {
  const folder = scratchFolder();
  cpSync(installation.folder, folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs a program, and returns the line of JSON that it prints. */
export function reportOf(folder, [command, ...args]) {
  const options = { cwd: folder, env: ENVIRONMENT, encoding: "utf8", timeout: 240_000 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} ended with ${status ?? error}: ${stderr}`);
  return JSON.parse(stdout);
}
