import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./product.js";

const support = (name) => join(root, "test", "support", name);

/** Runs Node with a heap of `heap` MiB. `peak` is the most resident memory that it had, in MiB. */
export function runCapped(args, { heap = 64, timeout = 300_000, keepsOutput = true } = {}) {
  const flags = [`--max-old-space-size=${heap}`, "--import", pathToFileURL(support("report-peak.js")).href];
  const { status, signal, output } = spawnSync(process.execPath, [...flags, ...args], {
    cwd: root,
    encoding: "utf8",
    timeout,
    maxBuffer: 2 ** 26,
    stdio: ["ignore", keepsOutput ? "pipe" : "ignore", "pipe", "pipe"],
  });
  const [, stdout, stderr, peak] = output;
  if (signal) throw new Error(`node was ended by ${signal}: ${stderr}`);
  return { status, stdout, stderr, peak: Number.parseFloat(peak) };
}

/** Runs one of the programs in this folder, which takes and prints JSON, and must print no warning. */
export function runProgram(name, argument, limits?) {
  const { status, stdout, stderr, peak } = runCapped(["--expose-gc", support(name), JSON.stringify(argument)], limits);
  if (status !== 0 || stderr) throw new Error(`${name} ended with ${status}: ${stderr}`);
  return { result: JSON.parse(stdout), peak };
}
