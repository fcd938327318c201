import { once } from "@xzkit/core";
import type { ArchiveEntry, ArchiveResult } from "@xzkit/core/archive";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { Archive } from "../contract/archive.js";
import { openFields } from "../contract/fields.js";
import type { ListOptions, OpenOptions, ReadOptions } from "../contract/options.js";
import type { BaseArchive } from "../reading/base-archive.js";
import { listOn, openChecked, openOn } from "../reading/open.js";
import { extractStored } from "./extractor/extract.js";
import { extractOptionFields } from "./extractor/option-fields.js";
import type { ExtractOptions } from "./extractor/options.js";
import type { ArchiveSource } from "./platform.js";
import { onNode } from "./platform.js";

/** The options of {@link extractArchive}. Here `absoluteNames` is `"strip"` by default. */
export interface ExtractArchiveOptions extends OpenOptions, ExtractOptions {}

const extractSchema = /* @__PURE__ */ once(() => z.strictObject({ ...openFields(), ...extractOptionFields() }));

/**
 * Opens an archive in any registered format, which is found from its content. Content is read and decoded only when it
 * is asked for. The source is closed with the archive, or at once if this fails.
 */
export function openArchive(source: ArchiveSource, options: OpenOptions = {}): Promise<Archive> {
  return openOn(onNode, source, options);
}

/** The entries of an archive in any registered format. One without a directory is read and verified to its end. */
export function listArchive(source: ArchiveSource, options: ListOptions = {}): Promise<ArchiveEntry[]> {
  return listOn(onNode, source, options);
}

/** Extracts an open archive, and closes it. */
export async function extractOpened<Entry extends ArchiveEntry>(
  archive: BaseArchive<Entry>,
  options: ExtractOptions<Entry> & Pick<ReadOptions, "onWarning">,
): Promise<ArchiveResult<Entry>> {
  try {
    const { entries, filter, linkTarget, result } = archive.extraction(options.filter);
    return result(await extractStored(entries, { ...options, filter, linkTarget }));
  } finally {
    archive.close();
  }
}

/**
 * Extracts an archive in any registered format into `cwd`, and never outside it. The files appear once all is verified;
 * a failure or an abort leaves none.
 */
export async function extractArchive(
  source: ArchiveSource,
  options: ExtractArchiveOptions = {},
): Promise<ArchiveResult<ArchiveEntry>> {
  const settings = checked(extractSchema(), options, "extractArchive");
  const archive = await openChecked(onNode, source, settings);
  return extractOpened(archive, { ...settings, absoluteNames: settings.absoluteNames ?? "strip" });
}
