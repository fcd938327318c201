import type { Source } from "./io/source.js";

/** What one of the modes does with the files. */
export interface Operation {
  /** Runs before each file is opened. */
  announce?(name: string): Promise<void>;
  /** Does the work for one file. If it throws, the next file still has its turn. */
  process(name: string, source: Source): Promise<void>;
  /** Runs after the last file. */
  finish?(): Promise<void>;
}
