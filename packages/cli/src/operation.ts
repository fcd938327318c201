import type { Source } from "./io/source.js";

/** What one of the modes does with the files. */
export interface Operation {
  /** Does the work for one file, which `number` counts from 1. If it throws, the next file still has its turn. */
  process(name: string, source: Source, number: number): Promise<void>;
  /** Runs after the last file. */
  finish?(): Promise<void>;
}
