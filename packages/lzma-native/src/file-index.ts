import { openXz, openXzSync, type XzLayout } from "@xzkit/container-xz";
import { LzmaError, type SourceInput } from "@xzkit/core";
import { fileSource } from "@xzkit/node";
import { translated, translating } from "./errors.js";

/** A file to read the Indexes of. */
export interface FileOptions {
  /** Its size. */
  fileSize: number;
  /** The most memory for its Indexes. */
  memlimit?: number | null;
  /** Reads `count` bytes at `offset`, and calls `done(buffer)` or `done(error, buffer)`. */
  read(count: number, offset: number, done: (first: unknown, buffer?: Uint8Array) => void): void;
}

/** What the Indexes of a file say. */
export interface FileInfo {
  /** The null bytes after all Streams. */
  streamPadding: number;
  /** The limit that was given. */
  memlimit: number | null;
  /** The number of Streams. */
  streams: number;
  /** The number of Blocks. */
  blocks: number;
  /** The size of the file. */
  fileSize: number;
  /** The size of its data. */
  uncompressedSize: number;
  /** The IDs of the checks in use. */
  checks: number[];
}

/** Gets an error, or `null` and the result. */
export type InfoCallback = (error: Error | null, info?: FileInfo) => void;

function infoOf({ streams, blocks, size, compressedSize }: XzLayout, memlimit: number | null): FileInfo {
  return {
    streamPadding: streams.reduce((total, { padding }) => total + padding, 0),
    memlimit,
    streams: streams.length,
    blocks: blocks.length,
    fileSize: compressedSize,
    uncompressedSize: size,
    checks: [...new Set(streams.map(({ checkId }) => checkId))].sort((a, b) => a - b),
  };
}

function answerOf(first: unknown, buffer?: Uint8Array): Uint8Array {
  if (ArrayBuffer.isView(first)) return first as Uint8Array;
  if (first) throw first;
  return buffer as Uint8Array;
}

function readAtOnce(file: FileOptions, offset: number, length: number): Uint8Array {
  let answer: Parameters<typeof answerOf> | undefined;
  file.read(length, offset, (...given) => {
    answer = given;
  });
  if (!answer) throw new LzmaError("USAGE", "Without a callback, read() must answer before it returns");
  return answerOf(...answer);
}

async function readLater(file: FileOptions, offset: number, length: number): Promise<Uint8Array> {
  return answerOf(
    ...(await new Promise<Parameters<typeof answerOf>>((resolve) =>
      file.read(length, offset, (...given) => resolve(given)),
    )),
  );
}

async function report(
  source: SourceInput | Promise<SourceInput>,
  memlimit: number | null,
  callback: InfoCallback,
): Promise<void> {
  try {
    const file = await openXz(await source, { memlimit: memlimit ?? undefined, ignoreCheck: true });
    file.close();
    process.nextTick(callback, null, infoOf(file, memlimit));
  } catch (error) {
    process.nextTick(callback, translated(error));
  }
}

/** Reads the Indexes of a .xz file. Without a callback it returns the result, and `read` must answer at once. */
export function parseFileIndex(file: FileOptions, callback?: InfoCallback): FileInfo | undefined {
  const { fileSize: size, memlimit = null } = file;
  if (callback)
    return void report({ size, read: (offset, length) => readLater(file, offset, length) }, memlimit, callback);
  const source = { size, read: (offset: number, length: number) => readAtOnce(file, offset, length) };
  return infoOf(
    translating(() => openXzSync(source, { memlimit: memlimit ?? undefined, ignoreCheck: true })),
    memlimit,
  );
}

/** Reads the Indexes of an open .xz file, and leaves it open. */
export function parseFileIndexFD(descriptor: number, callback: InfoCallback): void {
  void report(fileSource(descriptor), null, callback);
}
