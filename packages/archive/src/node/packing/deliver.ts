import { dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import type { ArchiveResult } from "@xzkit/core/archive";
import { fillTarget, openTarget } from "@xzkit/source-file/target";
import type { Chunks } from "../../bytes/chunks.js";
import { unlessAborted } from "../../bytes/waiting.js";
import type { PackedEntry } from "../../contract/format.js";
import type { ArchiveOutput } from "../../contract/pack-options.js";
import type { CreatedArchive } from "../../portable.js";
import { archiveBytes, finalChunks, inMemory, writeToOutput } from "../../writing/delivery.js";
import type { Packer } from "../../writing/packer.js";
import { makeFolders } from "../folders.js";
import { Journal } from "../journal.js";
import { pathOf } from "../paths.js";
import { onNode } from "../platform.js";
import { VolumesTarget } from "./volumes-target.js";

/** A writable stream of Node. */
export interface NodeWritable {
  /** Takes a chunk. */
  write(chunk: Uint8Array): boolean;
  /** Ends the stream. */
  end(): unknown;
}

/** Where an archive goes. */
export interface DeliveryOptions {
  file?: string | URL;
  output?: ArchiveOutput | NodeWritable;
  volumeSize?: number;
  overwrite?: boolean;
  signal?: AbortSignal;
}

/** After a failure, the folders that were made for the file are gone too. */
async function writeFile(path: string, packer: Packer, chunks: Chunks, options: DeliveryOptions): Promise<void> {
  const { overwrite, volumeSize, signal } = options;
  const journal = new Journal();
  journal.record(makeFolders(dirname(resolve(path))));
  try {
    const target = volumeSize ? new VolumesTarget(path, volumeSize, overwrite) : await openTarget(path, { overwrite });
    await fillTarget(target, target.rewriteStart ? chunks : finalChunks(packer, chunks, onNode.spool), () => {
      signal?.throwIfAborted();
      if (packer.start) target.rewriteStart?.(packer.start);
    });
  } catch (error) {
    await journal.undo();
    throw error;
  }
}

function writeStream(
  chunks: Chunks,
  output: ArchiveOutput | NodeWritable,
  signal: AbortSignal | undefined,
): Promise<void> {
  if (typeof output === "function" || "getWriter" in output) return writeToOutput(chunks, output, signal);
  return unlessAborted(pipeline(chunks, output as NodeJS.WritableStream, { signal }), signal);
}

/** Takes an archive's chunks to its file, its stream or memory. */
export async function deliver(
  packer: Packer,
  chunks: Chunks,
  options: DeliveryOptions,
): Promise<ArchiveResult<PackedEntry> | CreatedArchive> {
  const { file, output, volumeSize, signal } = options;
  if (file !== undefined) {
    await writeFile(pathOf(file), packer, chunks, options);
  } else if (output) {
    await writeStream(finalChunks(packer, chunks, onNode.spool), output, signal);
  } else {
    const made = inMemory(await archiveBytes(packer, chunks), volumeSize);
    return { ...packer.result(), ...made };
  }
  return packer.result();
}
