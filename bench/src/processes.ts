import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";

export type Command = readonly [program: string, ...args: string[]];

export interface Finished {
  stdout: Buffer;
  stderr: string;
  seconds: number;
}

/** Runs a command to its end, and throws with its message if it fails. */
export function run([program, ...args]: Command, options: SpawnSyncOptions = {}): Finished {
  // The user's XZ_OPT would change what xz is measured at.
  const env = { ...process.env, XZ_OPT: "", XZ_DEFAULTS: "" };
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { env, maxBuffer: 2 ** 30, ...options });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} failed: ${error?.message ?? stderr}`);
  return { stdout: stdout as Buffer, stderr: String(stderr), seconds };
}

/** Runs a command with one file as its input and another as its output. */
export function runBetween(command: Command, input: string, output: string): Finished {
  const files = [openSync(input, "r"), openSync(output, "w")];
  try {
    return run(command, { stdio: [...files, "pipe"] });
  } finally {
    for (const file of files) closeSync(file);
  }
}

/** What a command prints, or undefined if it is missing or fails. */
export function outputOf(command: Command): string | undefined {
  try {
    return String(run(command).stdout);
  } catch {
    return undefined;
  }
}

/** The last core that this process may use, where taskset is there to pin others to it. */
export const pinnedCore: string | undefined = outputOf(["taskset", "-cp", `${process.pid}`])?.match(/(\d+)\s*$/)?.[1];

export function onOneCore(command: Command): Command {
  return pinnedCore === undefined ? command : ["taskset", "-c", pinnedCore, ...command];
}

export function npm(args: string[], cwd: string): string {
  // npm names its own script to what it runs, which spares a shell on Windows.
  const script = process.env.npm_execpath;
  return String(run(script ? [process.execPath, script, ...args] : ["npm", ...args], { cwd }).stdout);
}
