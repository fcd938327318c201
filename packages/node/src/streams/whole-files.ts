import { type FileHandle, open } from "node:fs/promises";
import {
  type CompressOptions,
  compressChunks,
  type DecompressOptions,
  decompressChunks,
  type FilterIds,
  LzmaError,
  optionError,
  type Progress,
} from "@xzkit/core";
import { fillTarget, openTarget, pathOf } from "@xzkit/source-file/target";
import { shadowed } from "./shadowed.js";

const READ_SIZE = 256 << 10;

/** How far the work on a file has come. */
export interface FileProgress extends Progress {
  /** The size of the source, unless it is a pipe or a device, or claims to be empty. */
  inputSize: number | undefined;
}

/** The options of a call, with a progress report that knows the size of the source. */
export type FileOptions<Options> = Omit<Options, "onProgress"> & {
  /** Called as the work advances. */
  onProgress?: (progress: FileProgress) => void;
};

type Chunks = AsyncIterable<Uint8Array>;
type Code = (source: Chunks, onProgress: (progress: Progress) => void, inputSize: number | undefined) => Chunks;

/** Each read runs while the chunk before it is coded. */
async function* readAll(file: FileHandle): Chunks {
  const read = async (): Promise<Uint8Array> => {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(READ_SIZE), 0, READ_SIZE, null);
    return buffer.subarray(0, bytesRead);
  };
  for (let chunk = await read(); chunk.length > 0; ) {
    const next = read();
    next.catch(() => {});
    yield chunk;
    chunk = await next;
  }
}

async function codeFile(
  from: string | URL,
  to: string | URL,
  options: FileOptions<{ signal?: AbortSignal }>,
  code: Code,
): Promise<Progress> {
  if (typeof options !== "object" || options === null) throw new LzmaError("OPTIONS", "options: expected an object");
  const { signal, onProgress = () => {} } = options;
  if (typeof onProgress !== "function") throw optionError("onProgress", "expected a function");
  const targetPath = pathOf("to", to);
  const source = await open(pathOf("from", from));
  let mayBlock = false;
  try {
    const stats = await source.stat();
    mayBlock = !stats.isFile();
    // The files of /proc claim to be empty, and are not.
    const inputSize = stats.isFile() && stats.size > 0 ? stats.size : undefined;
    let totals: Progress = { bytesIn: 0, bytesOut: 0 };
    const report = (progress: Progress): void => {
      totals = progress;
      onProgress({ ...progress, inputSize });
    };
    const output = code(readAll(source), report, inputSize);
    await fillTarget(await openTarget(targetPath, { source: stats }), output, async () => {
      signal?.throwIfAborted();
      // Windows does not replace a file that is open, and the target may be the source.
      if (!mayBlock) await source.close();
    });
    return totals;
  } finally {
    // Closing waits for the read in flight, which a silent pipe never answers.
    const closing = source.close().catch(() => {});
    if (!mayBlock) await closing;
  }
}

/**
 * Compresses one file into another, and gives both sizes. The target is replaced only once the new file is complete.
 * The source stays, unless it is the target.
 */
export function compressFile<const Ids extends FilterIds>(
  from: string | URL,
  to: string | URL,
  options: FileOptions<CompressOptions<Ids>> = {},
): Promise<Progress> {
  return codeFile(from, to, options, (source, onProgress, inputSize) =>
    compressChunks(source, shadowed(options, { onProgress, inputSize })),
  );
}

/**
 * Decompresses one file into another, and gives both sizes. The target is replaced only once the new file is complete
 * and verified. The source stays, unless it is the target.
 */
export function decompressFile<const Ids extends FilterIds>(
  from: string | URL,
  to: string | URL,
  options: FileOptions<DecompressOptions<Ids>> = {},
): Promise<Progress> {
  return codeFile(from, to, options, (source, onProgress, inputSize) =>
    decompressChunks(source, shadowed(options, { onProgress, inputSize })),
  );
}
