import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../../test/support/product.js";
import { run } from "../../../test/support/tools.js";
import { CLEAN_ENV, folderWith } from "./support.js";

export const COMMAND = join(root, "dist", "archive-cli.js");

export function workplace() {
  const cwd = folderWith({});
  const at = (name) => join(cwd, name);
  fs.mkdirSync(at("src/sub"), { recursive: true });
  fs.writeFileSync(at("src/a.txt"), "alpha");
  fs.writeFileSync(at("src/sub/é.txt"), "beta");
  fs.symlinkSync("a.txt", at("src/link"));
  const env = { ...CLEAN_ENV, LC_ALL: "C.UTF-8", TERM: "xterm" };
  return {
    at,
    names: () => fs.readdirSync(cwd).sort(),
    tool: (line, input?) => run("sh", ["-c", line], input, { cwd, env }),
    start: (line) => spawn(process.execPath, [COMMAND, ...line.split(" ")], { cwd, env }),
    archive(line, input?, nodeFlags = []) {
      const args = [...nodeFlags, COMMAND, ...line.split(" ")];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, input, timeout: 50_000 });
      return { status, stdout, stderr: String(stderr), lines: String(stdout).split("\n").slice(0, -1).sort() };
    },
  };
}

export const SUCCESS = { status: 0, stderr: "" };
export const failure = (words) => ({ status: 1, stderr: expect.stringMatching(words) });
