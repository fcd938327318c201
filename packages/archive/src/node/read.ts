import { once } from "@xzkit/core";
import type { ArchiveEntry, ArchiveResult } from "@xzkit/core/archive";
import { checked, flagField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { Archive } from "../contract/archive.js";
import { openFields } from "../contract/fields.js";
import type { ListOptions, OpenOptions, ReadOptions } from "../contract/options.js";
import type { BaseArchive } from "../reading/base-archive.js";
import { DamagedArchiveError } from "../reading/damage.js";
import { formatsFor, listOn, openChecked, openOn } from "../reading/open.js";
import { Salvage } from "../reading/salvage.js";
import { extractStored } from "./extractor/extract.js";
import { extractOptionFields } from "./extractor/option-fields.js";
import type { ExtractOptions } from "./extractor/options.js";
import type { ArchiveSource } from "./platform.js";
import { onNode } from "./platform.js";

/** The options of {@link extractArchive}. Here `absoluteNames` is `"strip"` by default. */
export interface ExtractArchiveOptions extends OpenOptions, ExtractOptions {
  /** Extracts what can be read of a damaged archive, and then fails with a {@link DamagedArchiveError} that lists the rest. */
  keepGoing?: boolean;
}

const extractSchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...openFields(), ...extractOptionFields(), keepGoing: flagField() }),
);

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
    const { entries, filter, linkTarget, inputSize, result } = archive.extraction(options.filter);
    return result(await extractStored(entries, { ...options, filter, linkTarget, inputSize }));
  } finally {
    archive.close();
  }
}

async function extractDamaged(
  source: ArchiveSource,
  options: ExtractArchiveOptions,
): Promise<ArchiveResult<ArchiveEntry>> {
  const formats = formatsFor(options);
  const settings = { ...options, trailing: options.trailing ?? "ignore" };
  const salvage = new Salvage(await onNode.inputOf(source), settings, onNode.spool, formats);
  const onUnreadable = (entry: ArchiveEntry, reason: string): void => {
    salvage.damage.push({ state: "lost", entry, reason });
  };
  try {
    const { entries, filter, linkTarget, result } = await salvage.extraction(options.filter);
    const extracted = await extractStored(entries, { ...options, filter, linkTarget, onUnreadable });
    const damage = salvage.damageWith(extracted);
    if (damage.length > 0) throw new DamagedArchiveError(extracted, damage);
    return result(extracted);
  } finally {
    salvage.close();
  }
}

/**
 * Extracts an archive in any registered format into `cwd`, and never outside it. The files appear once all is verified;
 * a failure or an abort leaves none, unless `keepGoing` is set.
 */
export async function extractArchive(
  source: ArchiveSource,
  options: ExtractArchiveOptions = {},
): Promise<ArchiveResult<ArchiveEntry>> {
  const settings = checked(extractSchema(), options, "extractArchive");
  const rules: ExtractArchiveOptions = { ...settings, absoluteNames: settings.absoluteNames ?? "strip" };
  if (settings.keepGoing) return extractDamaged(source, rules);
  return extractOpened(await openChecked(onNode, source, settings), rules);
}
