import { fileURLToPath } from "node:url";
import { LzmaError } from "@xzkit/core";
import { openTarget, type Target } from "./target.js";

type Chunks = AsyncIterable<Uint8Array>;

/** Each write runs while the chunk after it is coded. */
async function writeAll(target: Target, chunks: Chunks): Promise<void> {
  let writing: Promise<void> | undefined;
  for await (const chunk of chunks) {
    await writing;
    writing = target.write(chunk);
    writing.catch(() => {});
  }
  await writing;
}

/**
 * Writes the chunks to a target and commits it, or else discards it.
 *
 * @internal
 */
export async function fillTarget(target: Target, chunks: Chunks, beforeCommit: () => unknown): Promise<void> {
  try {
    await writeAll(target, chunks);
    await beforeCommit();
    await target.commit();
  } catch (error) {
    await target.discard().catch(() => {});
    throw error;
  }
}

/**
 * The path that the argument called `name` stands for.
 *
 * @internal
 */
export function pathOf(name: string, file: string | URL): string {
  if (typeof file === "string") return file;
  if (file instanceof URL) return fileURLToPath(file);
  throw new LzmaError("USAGE", `${name}: expected a path or a file URL, got a value of type ${typeof file}`);
}

/**
 * Writes a file that gets its name only when it is complete. On failure, nothing of it stays. An existing file is
 * replaced unless `overwrite` is `false`; a device or a pipe is written as it is.
 */
export async function writeWholeFile(
  file: string | URL,
  chunks: AsyncIterable<Uint8Array>,
  { overwrite, signal }: { overwrite?: boolean; signal?: AbortSignal } = {},
): Promise<void> {
  await fillTarget(await openTarget(pathOf("file", file), { overwrite }), chunks, () => signal?.throwIfAborted());
}
