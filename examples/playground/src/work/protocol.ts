import type { CompressOptions, ErrorCode } from "xzkit";
import type { ArchiveEntry } from "xzkit/archive";

/** A compression that has survived a round trip. */
export interface Trial {
  packed: Blob;
  compressSeconds: number;
  decompressSeconds: number;
}

/** A file, or without one a folder, that the user has dropped or chosen. */
export interface Picked {
  path: string;
  file?: File;
}

/** An archive on the page. The worker keeps it open for as long as its ID and its password stay the same. */
export interface ArchiveFile {
  id: number;
  file: File;
  /** The format that the page has unpacked it from. */
  compression: string | undefined;
  password?: string;
}

/** An entry, as the page lists it. */
export interface Listed extends Pick<ArchiveEntry, "name" | "type" | "size"> {
  index: number;
  method: string;
}

/** What could be saved of a damaged file. */
export interface Recovered {
  data: Blob;
  ranges: readonly { state: string; outputOffset: number; size?: number }[];
}

/** What the worker can do. */
export interface Jobs {
  sample(): Promise<File>;
  unpack(file: Blob): Promise<Blob>;
  recover(file: Blob): Promise<Recovered>;
  trial(data: Blob, options: CompressOptions): Promise<Trial>;
  /** `faults` are what is odd or damaged in an archive that still has entries to show. */
  list(archive: ArchiveFile): Promise<{ format: string; entries: Listed[]; faults: string[] }>;
  /** An entry's content, or only its start if it is over `limit`. */
  read(archive: ArchiveFile, index: number, limit: number): Promise<Blob>;
  /** Every file that can be read, in a ZIP archive. `omitted` names the others, with the reason. */
  readAll(archive: ArchiveFile): Promise<{ zip: Blob; saved: number; omitted: string[] }>;
  pack(picked: readonly Picked[], options: { format: string; password: string | undefined }): Promise<Blob>;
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
export type Report = { advance: Advance } | { result: unknown } | { error: string; code?: ErrorCode };
