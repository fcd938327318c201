/*
 * For the packages of formats that have calls of their own, with their own options and no detection.
 */
import { stat } from "node:fs/promises";
import { defaultRegistry, type SourceInput } from "@xzkit/core";
import type { ArchiveEntry, ArchiveResult } from "@xzkit/core/archive";
import type { SizedChunks } from "../bytes/streams.js";
import type { ArchiveFormat, PackedEntry } from "../contract/format.js";
import type { ReadOptions } from "../contract/options.js";
import { randomInputOf } from "../input/input.js";
import { Opener } from "../reading/opener.js";
import { choiceForName } from "../writing/format-choice.js";
import type { ExtractOptions } from "./extractor/options.js";
import { fileChunks } from "./file-chunks.js";
import type { CreateOptions } from "./packing/create.js";
import { createAs } from "./packing/create.js";
import { pathOf } from "./paths.js";
import { fileInput, isPath, onNode } from "./platform.js";
import { extractOpened } from "./read.js";

/**
 * The bytes of a file or a pipe, from first to last.
 *
 * @internal
 */
export async function fileStream(file: string | URL): Promise<SizedChunks> {
  const stats = await stat(file);
  const size = stats.isFile() ? stats.size : undefined;
  return { chunks: fileChunks(pathOf(file), size), size };
}

/**
 * Extracts a file or a source in a format with `readIndex`.
 *
 * @internal
 */
export async function extractIndexed<Entry extends ArchiveEntry>(
  format: ArchiveFormat<Entry>,
  file: string | URL | SourceInput,
  options: ReadOptions & ExtractOptions<Entry>,
): Promise<ArchiveResult<Entry>> {
  const input = isPath(file) ? await fileInput(pathOf(file)) : randomInputOf(file);
  return extractOpened(await new Opener(input, options, onNode.spool).openAs(format), options);
}

/**
 * Packs files in one format. The option `format` names a container; without it, the file's suffix does.
 *
 * @internal
 */
export function packFiles(
  format: ArchiveFormat,
  options: CreateOptions & { file: string | URL },
): Promise<ArchiveResult<PackedEntry>> {
  const { format: container, file, registry = defaultRegistry } = options;
  const choice =
    container === undefined ? choiceForName(pathOf(file), [format], registry) : { format, compression: { container } };
  return createAs(choice, options);
}
