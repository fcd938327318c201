import { openIndexed } from "@xzkit/archive";
import { once, type SourceInput } from "@xzkit/core";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { SevenZipArchive } from "./archive.js";
import type { Open7zOptions } from "./options.js";
import { openFields, settingsOf } from "./settings.js";
import { strictFormat } from "./strict-format.js";

const schema = /* @__PURE__ */ once(() => z.strictObject(openFields()));

/**
 * Opens a 7z archive and reads its list of entries. Content is read and decoded only when it is asked for. The source
 * is closed with the archive, or at once if this fails. Its `name`, if it has one as a `File` does, serves to tell a
 * volume of a split archive from a damaged file.
 */
export async function open7z(source: SourceInput, options: Open7zOptions = {}): Promise<SevenZipArchive> {
  return openIndexed(strictFormat(), source, () => settingsOf(checked(schema(), options, "open7z")));
}
