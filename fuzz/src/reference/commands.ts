import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Dict } from "../generate/chains.js";
import { job } from "../harness/product.js";
import { type Answer, MAX_OUTPUT } from "./library.js";

export type Command = "xz" | "lzip" | "bzip2" | "7zz" | "tar" | "ar" | "zstd";
export type CommandLine = [Command, ...string[]];

/** xz's status when it has only warned. */
const XZ_WARNED = 2;

/** Runs a command with `input` as the file of its last argument. Undefined if it is not installed or gives no verdict. */
export function runCommand(command: Command, args: string[], input: Uint8Array): Answer | undefined {
  const path = join(job.folder, "input");
  writeFileSync(path, input);
  const { status, stdout, stderr, error } = spawnSync(command, [...args, path], {
    maxBuffer: MAX_OUTPUT,
    timeout: 10_000,
    env: { PATH: process.env.PATH, LC_ALL: "C" },
  });
  if (error || status === null) return undefined;
  const isAccepted = status === 0 || (command === "xz" && status === XZ_WARNED);
  return { status: isAccepted ? "end" : "refused", output: stdout, reason: `${stderr}`.replaceAll(path, "").trim() };
}

const XZ_KEYS = { dict_size: "dict", lc: "lc", lp: "lp", pb: "pb", dist: "dist", start_offset: "start" } as const;
const XZ_MAX_DICTIONARY = 1536 << 20;

/** The flags that give xz this chain to decode with, if it has any for it. */
export function xzFilterFlags(filters: Dict[]): string[] | undefined {
  const isBeyondFlags = ({ size, preset_dict, dict_size = 0 }: Dict): boolean =>
    size !== undefined || preset_dict !== undefined || dict_size > XZ_MAX_DICTIONARY;
  if (filters.some(isBeyondFlags)) return undefined;
  return filters.map((dict) => {
    const options = Object.entries(XZ_KEYS).filter(([key]) => key in dict);
    return `--${dict.id}=${options.map(([key, flag]) => `${flag}=${dict[key as keyof typeof XZ_KEYS]}`)}`;
  });
}
