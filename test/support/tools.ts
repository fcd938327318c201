import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

// With XZKIT_REQUIRE_TOOLS set, as in CI, a missing reference fails the tests that need it rather than skipping them.
export function available(what, isThere) {
  if (!isThere && process.env.XZKIT_REQUIRE_TOOLS) throw new Error(`${what} is missing`);
  return isThere;
}

const PROBES = {
  xz: ["--version"],
  "7zz": ["i"],
  python3: ["-c", "import lzma"],
  lzip: ["--version"],
  bzip2: ["-h"],
  unzip: ["-v"],
};
const probed = new Map();

/** Whether the reference tools are installed. Use as `describe.skipIf(!has("xz"))`. */
export function has(...tools) {
  return tools.every((tool) => {
    if (!probed.has(tool)) probed.set(tool, spawnSync(tool, PROBES[tool] ?? ["--version"]).status === 0);
    return available(tool, probed.get(tool));
  });
}

/** The `tests/files` folder of XZ Utils, or undefined. */
export function xzTestFiles() {
  const folder = process.env.XZ_TEST_FILES;
  return available("The folder XZ_TEST_FILES", Boolean(folder) && existsSync(folder)) ? folder : undefined;
}

/** Runs a tool and returns its output. Throws with its message if it fails. */
export function run(tool, args, input?, options = {}) {
  const result = spawnSync(tool, args, { input, maxBuffer: 2 ** 31, ...options });
  if (result.status !== 0) throw new Error(`${tool} ${args.join(" ")} failed: ${result.stderr ?? result.error}`);
  return new Uint8Array(result.stdout);
}

export const xz = (args, input) => run("xz", ["-c", ...args], input);

/** Evaluates a Python expression, in which `lzma` is imported and `data` is the input, to bytes. */
export function python(expression, input) {
  const script = `import lzma, sys\ndata = sys.stdin.buffer.read()\nsys.stdout.buffer.write(${expression})`;
  return run("python3", ["-c", script], input ?? new Uint8Array());
}

/** A folder that is removed when the running test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
