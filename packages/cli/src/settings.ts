import type { CompressOptions } from "@xzkit/core";

export type Mode = "compress" | "decompress" | "test";

/** What the command line asks for. */
export interface Settings {
  mode: Mode;
  toStdout: boolean;
  keep: boolean;
  force: boolean;
  level: number;
  extreme: boolean;
  threads: number;
}

export function defaultSettings(): Settings {
  return { mode: "compress", toStdout: false, keep: false, force: false, level: 6, extreme: false, threads: 0 };
}

/** Whether a named file's result goes to a file beside it. */
export function writesFiles({ mode, toStdout }: Settings): boolean {
  return mode !== "test" && !toStdout;
}

export function compressOptions({ level, extreme, threads }: Settings): CompressOptions {
  return { preset: extreme ? `${level}e` : level, threads };
}
