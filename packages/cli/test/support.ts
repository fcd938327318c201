import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hex } from "../../../test/support/data.js";
import { cliPath } from "../../../test/support/product.js";
import { scratchFolder } from "../../../test/support/tools.js";

/** "hello\n" as `xz` writes it. */
export const HELLO_XZ = hex(
  "fd377a585a000004e6d6b4460200210116000000742fe5a301000568656c6c6f 0a000000a56097f194f6fde000011e06c12fa41d1fb6f37d010000000004595a",
);

/** The environment without the tester's own flags, and with numbers in the form that the command prints. */
export const CLEAN_ENV = { ...process.env, XZ_DEFAULTS: undefined, XZ_OPT: undefined, LC_ALL: "C" };

export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

function spawnIn(folder, command, args, options) {
  const result = spawnSync(command, args, {
    cwd: folder,
    env: CLEAN_ENV,
    timeout: 50_000,
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status: result.status, stdout: result.stdout, stderr: result.stderr.toString() };
}

export const xzkit = (folder, args, options?) => spawnIn(folder, process.execPath, [cliPath, ...args], options);

/** Runs a shell script in which `$XZ` is the built command, or another. */
export function shell(folder, script, command?) {
  const bin = join(scratchFolder(), "xzkit");
  symlinkSync(cliPath, bin);
  return spawnIn(folder, "bash", ["-c", script], { env: { ...CLEAN_ENV, XZ: command ?? bin } });
}
