import { once, type SourceInput, toSource } from "@xzkit/core";
import { checked, limitFields, workFields } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { SevenZipArchive } from "./archive.js";
import { readCatalog } from "./header/catalog.js";
import { OpenArchive } from "./open-archive.js";
import type { Open7zOptions } from "./options.js";
import { Session } from "./session.js";

const schema = /* @__PURE__ */ once(() => z.strictObject({ ...workFields(), ...limitFields() }));

export function nameOf(source: SourceInput): string | undefined {
  return "name" in source && typeof source.name === "string" ? source.name : undefined;
}

/**
 * Opens a 7z archive and reads its list of entries. Content is read and decoded only when it is asked for. The source
 * is closed with the archive, or at once if this fails. Its `name`, if it has one as a `File` does, serves to tell a
 * volume of a split archive from a damaged file.
 */
export async function open7z(source: SourceInput, options: Open7zOptions = {}): Promise<SevenZipArchive> {
  const exact = toSource(source);
  try {
    const session = new Session(exact, checked(schema(), options, "open7z"));
    return new OpenArchive(await readCatalog(session, nameOf(source)), session);
  } catch (error) {
    exact.close?.();
    throw error;
  }
}
