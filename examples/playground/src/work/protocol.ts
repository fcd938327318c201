import type { CompressOptions, ErrorCode, RecoveredRange } from "xzkit";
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

/** What is wrong with a tar archive that has been put together from a damaged one. */
export interface Salvage {
  /** The indexes of the entries that may be wrong. */
  unverified: Set<number>;
  /** The names of the entries that it lacks, and the places where nameless ones may have been. */
  losses: string[];
}

/** An archive on the page. The worker keeps it open for as long as its ID and its password stay the same. */
export interface ArchiveFile {
  id: number;
  file: File;
  /** The format that the page has unpacked it from. */
  compression?: string;
  salvage?: Salvage;
  password?: string;
}

/** An entry, as the page lists it. */
export interface Listed extends Pick<ArchiveEntry, "name" | "type" | "size"> {
  index: number;
  method: string;
  /** Where a link points, once that is known. */
  linkname: string | undefined;
  /** The index of the entry that holds its content: a file's own, or that of a hard link's target. */
  content: number | undefined;
  /** Set if it comes out of data that failed, or whose check was not reached. */
  isUnverified: boolean;
}

/** The entries of an archive. */
export interface Listing {
  format: string;
  entries: Listed[];
  /** What is odd or damaged in an archive that still has entries to show. */
  faults: string[];
  /** False if entries may be missing. */
  isWhole: boolean;
}

/** Every file that can be read, in a ZIP archive. */
export interface Repacked {
  zip: Blob;
  saved: number;
  /** The names of the others, each with the reason. */
  omitted: string[];
  /** The names of the saved files that may be wrong. */
  unverified: string[];
}

/** What could be saved of a damaged file. */
export interface Recovered {
  data: Blob;
  ranges: readonly RecoveredRange[];
}

/** What the worker can do. */
export interface Jobs {
  sample(): Promise<File>;
  unpack(file: Blob): Promise<Blob>;
  recover(file: Blob): Promise<Recovered>;
  trial(data: Blob, options: CompressOptions): Promise<Trial>;
  /** Undefined if the data is no tar archive, or has no whole entry. */
  salvageTar(data: File, ranges: Recovered["ranges"]): Promise<{ tar: File; salvage: Salvage } | undefined>;
  /** Whether the file is an archive, or the start of one. */
  startsArchive(file: Blob): Promise<boolean>;
  list(archive: ArchiveFile): Promise<Listing>;
  /** An entry's content, or only its start if it is over `limit`. */
  read(archive: ArchiveFile, index: number, limit: number): Promise<Blob>;
  readAll(archive: ArchiveFile, entries: readonly Listed[]): Promise<Repacked>;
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
