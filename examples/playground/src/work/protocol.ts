import type { CompressOptions } from "xzkit";

/** A compression that has survived a round trip. */
export interface Trial {
  packed: Blob;
  compressSeconds: number;
  decompressSeconds: number;
}

/** What the worker can do. */
export interface Jobs {
  sample(): Promise<File>;
  unpack(file: Blob): Promise<Blob>;
  trial(data: Blob, options: CompressOptions): Promise<Trial>;
}

/** How far a job has come. */
export interface Advance {
  phase: string;
  bytesIn: number;
  bytesOut: number;
  total: number;
}

/** From the page to the worker. */
export interface Order {
  job: keyof Jobs;
  args: unknown[];
}

/** From the worker to the page. */
export type Report = { advance: Advance } | { result: unknown } | { error: string };
