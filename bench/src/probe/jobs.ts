import type { CompressOptions, DecompressOptions } from "@xzkit/core";
import type { PeerName } from "./libraries.js";

/** `"release"` is version 0.1.0 of xzkit. */
export type LibraryName = "xzkit" | "release" | PeerName;

/** Options for xzkit. With `threads` it is called asynchronously. A peer takes only the preset. */
export type Settings = Pick<
  CompressOptions & DecompressOptions,
  "format" | "filters" | "preset" | "blockSize" | "threads" | "ignoreCheck"
>;

export interface Files {
  input: string;
  output: string;
}

/** Turns one file into another, `repeats` times. `"decode-chunks"` is xzkit's, and keeps no output while it is timed. */
export interface CodeJob extends Files {
  task: "encode" | "decode" | "decode-chunks";
  library: LibraryName;
  settings: Settings;
  repeats: number;
}

/** Compresses and decompresses pieces of a file, each by its own call, until all are done or the time is up. */
export interface MessagesJob {
  task: "messages";
  library: LibraryName;
  input: string;
  count: number;
  size: number;
  preset: number;
  maxSeconds: number;
}

/** Runs one half of a filter, or a check, by itself. */
export interface PluginJob extends Files {
  task: "encoder" | "decoder" | "check";
  name: string;
  repeats: number;
}

/** Compresses `size` bytes, made by repeating the input, to a file; or decompresses that file and compares. */
export interface StreamJob extends Files {
  task: "stream-encode" | "stream-decode";
  size: number;
  settings: Settings;
}

/** Extracts an archive `repeats` times, each into a folder of `output` that is named by its number. */
export interface ExtractJob extends Files {
  task: "extract";
  format: "tar" | "7z";
  repeats: number;
  /** Whether to collect garbage all along, so that the peak is what xzkit holds. */
  collects: boolean;
}

/** Iterates over an archive in memory and reads every entry, which verifies it, `repeats` times. */
export interface ReadArchiveJob {
  task: "read-archive";
  input: string;
  threads: number;
  repeats: number;
}

/** Makes `count` calls on pieces of `size` bytes, by xzkit or by zlib. */
export interface LoadTestJob {
  task: "load-test";
  work: "at-once" | "each-way" | "streams" | "small-decompress" | "dictionary";
  side: "xzkit" | "zlib";
  repeats: number;
  input: string;
  count: number;
  size: number;
}

/** Encodes raw LZMA2, and gives the time that a machine with so many cores would take. */
export interface ModelJob extends Files {
  task: "model";
  preset: number;
  cores: number;
}

/** Loads a library and does nothing more. */
export interface LoadJob {
  task: "load";
  library: LibraryName;
}

/** Not even that: it shows what the process itself takes. */
export interface IdleJob {
  task: "idle";
}

export type Job =
  | CodeJob
  | MessagesJob
  | PluginJob
  | StreamJob
  | ExtractJob
  | ReadArchiveJob
  | LoadTestJob
  | ModelJob
  | LoadJob
  | IdleJob;

export interface Outcome {
  /** The time of each repeat, in order. */
  times: number[];
  /** How many messages were done. */
  count?: number;
  /** What xzkit says that the work may take, in bytes. */
  memusage?: number;
  /** The longest time between two turns of the event loop, in seconds. */
  stall?: number;
  /** How many bytes of results the program held. */
  kept?: number;
}

export interface Probed extends Outcome {
  /** The most memory that the process held, in bytes. */
  peak: number;
}
