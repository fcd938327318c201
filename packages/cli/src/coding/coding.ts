import type { Progress } from "@xzkit/core";

export type Chunks = AsyncIterable<Uint8Array>;

/** The work on one file, as a coding sees it. */
export interface Job {
  input: Chunks;
  /** Undefined for an input that can fall silent, as a pipe can. */
  size: number | undefined;
  onProgress(progress: Progress): void;
  warn(message: string): void;
  /** Says that the input from `offset` on is not in the output. */
  onIgnored(offset: number): void;
}

/**
 * Gives what a job's input turns into, worked out as it is read. A chunk is valid until the next is asked for. Input of
 * an unknown format fails before any output.
 */
export type Coding = (job: Job) => Promise<Chunks>;
