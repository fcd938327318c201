import { type BinaryInput, type ChunkSource, LzmaError, once, toBytes } from "@xzkit/core";
import type { EntryType } from "@xzkit/core/archive";
import { checked, countField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { chunksOf, isSource, type TarSource } from "../chunks.js";
import { PERMISSION_BITS, type TarEntry } from "../entry.js";
import { storableText } from "../fields.js";
import type { Member } from "./tar-chunks.js";

/** An entry to pack, from memory or from a stream. */
export interface TarInputFile {
  /** The path in the archive. */
  name: string;
  /** The content; a string becomes UTF-8. Empty by default. */
  content?: string | TarSource;
  /** The size of the content. A stream needs it, because tar puts it first. */
  size?: number;
  /** By default a folder if the name ends in a slash, a symbolic link with `linkname`, and else a file. `"other"` is refused. */
  type?: EntryType;
  /** Where a symbolic link points, or the name of the earlier entry that a hard link shares. */
  linkname?: string;
  /** The permission bits: by default 0o644 for a file, 0o755 for a folder and 0o777 for a symbolic link. */
  mode?: number;
  /** A date, or seconds since 1970; now by default. Whole seconds are stored. */
  mtime?: Date | number;
  /** The owner's number; 0 by default. */
  uid?: number;
  /** The group's number; 0 by default. */
  gid?: number;
  /** The owner's name. */
  uname?: string;
  /** The group's name. */
  gname?: string;
}

const DEFAULT_MODES: Partial<Record<EntryType, number>> = { directory: 0o755, symlink: 0o777 };

function dateOf(time: Date | number): Date {
  return new Date(Math.floor(typeof time === "number" ? time : time.getTime() / 1000) * 1000);
}

const inputSchema = /* @__PURE__ */ once(() => {
  const isContent = (value: unknown): boolean => typeof value === "string" || isSource(value);
  const isTime = (value: unknown): boolean =>
    (typeof value === "number" || typeof Object(value).getTime === "function") &&
    !Number.isNaN(dateOf(value as Date | number).getTime());
  return z.strictObject({
    name: storableText(1),
    content: z.optional(z.custom(isContent, "expected a string, bytes, a Blob, a web stream or an async iterable")),
    size: countField(),
    type: z.optional(z.enum(["file", "directory", "symlink", "link"])),
    linkname: z.optional(storableText(1)),
    mode: countField(),
    mtime: z.optional(z.custom(isTime, "expected a date, or seconds since 1970")),
    uid: countField(),
    gid: countField(),
    uname: z.optional(storableText(0)),
    gname: z.optional(storableText(0)),
  });
});

/** The packer reads ahead, and a stream may use one buffer for all its chunks. */
async function* copies(chunks: ChunkSource<BinaryInput>): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) yield toBytes(chunk).slice();
}

function typeOf({ type, name, linkname }: TarInputFile): EntryType {
  if (type) return type;
  if (linkname !== undefined) return "symlink";
  return name.endsWith("/") ? "directory" : "file";
}

function contradiction({ name, type, size, linkname }: TarEntry): string | undefined {
  const isLink = type === "link" || type === "symlink";
  if (isLink && linkname === undefined) return "linkname: a link needs one";
  if (!isLink && linkname !== undefined) return `linkname: a ${type} has none`;
  if (type !== "directory" && name.endsWith("/")) return "name: only a directory's ends in a slash";
  return type !== "file" && size > 0 ? `content: a ${type} has none` : undefined;
}

/** Checks the item at `index` of a caller's `files`, and fills in its defaults. */
export function memberOf(given: TarInputFile, index: number): Member {
  const path = `options.files[${index}]`;
  const file = checked(inputSchema(), given, "an entry", path);
  const { name, content = "", linkname, mtime = new Date(), uid = 0, gid = 0, uname = "", gname = "" } = file;
  const type = typeOf(file);
  const source = chunksOf(typeof content === "string" ? new TextEncoder().encode(content) : content);
  const size = file.size ?? source.size;
  if (size === undefined) throw new LzmaError("OPTIONS", `${path}.size: needed when the content is a stream`);
  const entry: TarEntry = {
    name: type === "directory" && !name.endsWith("/") ? `${name}/` : name,
    type,
    size,
    mode: (file.mode ?? DEFAULT_MODES[type] ?? 0o644) & PERMISSION_BITS,
    mtime: dateOf(mtime),
    uid,
    gid,
    uname,
    gname,
    ...(linkname !== undefined && { linkname }),
  };
  const fault = contradiction(entry);
  if (fault) throw new LzmaError("OPTIONS", `${path}.${fault}`);
  return { entry, chunks: source.size === undefined ? copies(source.chunks) : source.chunks };
}
