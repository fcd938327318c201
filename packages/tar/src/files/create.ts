import { mkdir } from "node:fs/promises";
import { dirname, parse, posix, resolve, sep } from "node:path";
import { once } from "@xzkit/core";
import type { ArchiveResult } from "@xzkit/core/archive";
import { callbackField, checked, flagField, pathField } from "@xzkit/core/archive-fields";
import { writeWholeFile } from "@xzkit/node/archive";
import * as z from "zod/mini";
import type { TarEntry } from "../entry.js";
import { storableText, writeFields } from "../fields.js";
import { memberOf, type TarInputFile } from "../write/input.js";
import { Packer, type TarWriteOptions } from "../write/packer.js";
import { pathOf } from "./paths.js";
import { findOldArchive, Walk } from "./walk.js";

/** A file or a folder that is packed under another name. */
export interface TarRenamedPath {
  /** Where it is, from `cwd`. */
  source: string | URL;
  /** Its path in the archive. With `"."`, what a folder holds goes at the top. */
  name: string;
}

/** The options of {@link create}. */
export interface CreateOptions extends TarWriteOptions {
  /** The archive to write. Its folder is made if need be. It does not depend on `cwd`. */
  file: string | URL;
  /** The folder that `files` start from; the process's by default. */
  cwd?: string | URL;
  /** What to pack: paths, renamed paths, and entries from memory. A folder brings all that it holds. */
  files: readonly (string | TarRenamedPath | TarInputFile)[];
  /** Whether to pack what symbolic links point at, in their place. False by default. */
  follow?: boolean;
  /** Whether an existing archive is replaced. True by default. */
  overwrite?: boolean;
  /** Chooses the entries, by their names in the archive. A folder that is left out is not entered. */
  filter?: (entry: TarEntry) => boolean;
}

const schema = /* @__PURE__ */ once(() =>
  z.strictObject({
    ...writeFields(),
    file: pathField(),
    cwd: z.optional(pathField()),
    files: z.array(z.unknown()),
    follow: flagField(),
    overwrite: flagField(),
    filter: callbackField(),
  }),
);
const renamedSchema = /* @__PURE__ */ once(() => z.strictObject({ source: pathField(), name: storableText(1) }));
const pathSchema = /* @__PURE__ */ once(() => storableText(1));

/** A path as a name that stays inside the folder of extraction: without a root, leading ".." or a last slash. */
function nameOf(path: string): string {
  const parts = posix.normalize(path.slice(parse(path).root.length).replaceAll(sep, "/")).split("/");
  return parts.filter((part) => part !== "" && part !== "." && part !== "..").join("/");
}

function renamedPathOf(item: string | TarRenamedPath, index: number): TarRenamedPath {
  const path = `options.files[${index}]`;
  if (typeof item !== "string") return checked(renamedSchema(), item, "a renamed path", path);
  return { source: checked(pathSchema(), item, "create", path), name: item };
}

function isOnDisk(item: CreateOptions["files"][number]): item is string | TarRenamedPath {
  return typeof item === "string" || "source" in Object(item);
}

/** Packs files and folders into a .tar.xz file. An older one is replaced only once the new one is complete. */
export async function create(options: CreateOptions): Promise<ArchiveResult<TarEntry>> {
  const settings = checked(schema(), options, "create");
  const { file, cwd = ".", files, follow, filter = () => true, overwrite, signal } = settings;
  const packer = new Packer(settings);
  const output = await findOldArchive(pathOf(file));
  const walk = new Walk({ follow, filter, output, signal });
  for (const [index, item] of files.entries()) {
    if (isOnDisk(item)) {
      const { source, name } = renamedPathOf(item, index);
      await walk.add(resolve(pathOf(cwd), pathOf(source)), nameOf(name));
    } else {
      const member = memberOf(item, index);
      if (filter(member.entry)) walk.addMember(member);
    }
  }
  const archive = packer.pack(walk.members);
  await mkdir(dirname(pathOf(file)), { recursive: true });
  await writeWholeFile(file, archive, { overwrite, signal });
  return packer.result();
}
