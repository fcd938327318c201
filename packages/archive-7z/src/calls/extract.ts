import { type ArchiveResult, extractIndexed, extractOptionFields } from "@xzkit/archive/node";
import { once } from "@xzkit/core";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { SevenZipEntry } from "../entry.js";
import { withName } from "../on-disk.js";
import type { Extract7zOptions } from "./extract-options.js";
import { openFields, settingsOf } from "./settings.js";
import { strictFormat } from "./strict-format.js";

const schema = /* @__PURE__ */ once(() => {
  const isFile = (value: unknown): boolean =>
    value instanceof URL ? value.protocol === "file:" : typeof value === "string" || Object(value) === value;
  return z.strictObject({
    file: z.custom(isFile, "expected a path, a file URL or a source"),
    ...extractOptionFields(),
    ...openFields(),
  });
});

/**
 * Extracts a 7z archive into `cwd`, and never outside it. The files appear once every CRC has matched; a failure or an
 * abort leaves none. Blocks that hold no chosen entry are not decoded.
 */
export async function extract7z(options: Extract7zOptions): Promise<ArchiveResult<SevenZipEntry>> {
  const settings = settingsOf(checked(schema(), options, "extract7z"));
  return extractIndexed(strictFormat(withName), settings.file, settings);
}
