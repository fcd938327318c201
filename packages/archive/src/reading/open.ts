import { defaultRegistry, once, optionError } from "@xzkit/core";
import { type ArchiveEntry, quoted } from "@xzkit/core/archive";
import { callbackField, checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { Archive } from "../contract/archive.js";
import { openFields } from "../contract/fields.js";
import { ARCHIVE_FORMATS, type ArchiveFormat } from "../contract/format.js";
import type { ListOptions, OpenOptions } from "../contract/options.js";
import type { Input } from "../input/input.js";
import type { Spool } from "../input/spool.js";
import type { BaseArchive } from "./base-archive.js";
import { Opener } from "./opener.js";

/** What a runtime adds to opening: its own kinds of source, and a place to keep a stream. */
export interface Platform<Source> {
  inputOf(source: Source): Input | Promise<Input>;
  readonly spool: Spool;
}

const openSchema = /* @__PURE__ */ once(() => z.strictObject(openFields()));
const listSchema = /* @__PURE__ */ once(() => z.strictObject({ ...openFields(), onEntry: callbackField() }));

export function formatsFor({ format, registry = defaultRegistry }: OpenOptions): ArchiveFormat[] {
  const formats = registry.list(ARCHIVE_FORMATS);
  const named = formats.filter(({ name }) => format === undefined || name === format);
  if (named.length > 0 || format === undefined) return named;
  throw optionError("format", `expected one of ${formats.map(({ name }) => name).join(", ")}, got ${quoted(format)}`);
}

/** Opens an archive with options that are checked already. */
export async function openChecked<Source>(
  platform: Platform<Source>,
  source: Source,
  options: OpenOptions,
): Promise<BaseArchive<ArchiveEntry>> {
  const formats = formatsFor(options);
  const settings = { ...options, trailing: options.trailing ?? "ignore" };
  return new Opener(await platform.inputOf(source), settings, platform.spool).open(formats);
}

export async function openOn<Source>(
  platform: Platform<Source>,
  source: Source,
  options: OpenOptions,
): Promise<Archive> {
  return openChecked(platform, source, checked(openSchema(), options, "openArchive"));
}

export async function listOn<Source>(
  platform: Platform<Source>,
  source: Source,
  options: ListOptions,
): Promise<ArchiveEntry[]> {
  const settings = checked(listSchema(), options, "listArchive");
  const archive = await openChecked(platform, source, settings);
  try {
    return await archive.list(settings.onEntry);
  } finally {
    archive.close();
  }
}
