import { type ChunkSource, LzmaError, once } from "@xzkit/core";
import type { EntryType } from "@xzkit/core/archive";
import { checked, countField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { type ByteStream, chunksOf, copies, isByteStream } from "../bytes/streams.js";
import { storableText } from "../contract/fields.js";
import type { Member, PackedEntry } from "../contract/format.js";
import { sizedChunks } from "./packer.js";
import { dateOf, timeField } from "./time.js";

/** An entry to pack, from memory or from a stream. */
export interface EntryInput {
  /** The path in the archive. */
  name: string;
  /** The content; a string becomes UTF-8. Empty by default. */
  data?: string | ByteStream;
  /** Another name for `data`. */
  content?: string | ByteStream;
  /** The size of the content. A stream needs it, because a header may come first. */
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

/** The bits of a mode that do not tell the type of file. */
export const PERMISSION_BITS = 0o7777;
const DEFAULT_MODES: Partial<Record<EntryType, number>> = { directory: 0o755, symlink: 0o777 };

const inputSchema = /* @__PURE__ */ once(() => {
  const isContent = (value: unknown): boolean => typeof value === "string" || isByteStream(value);
  const content = z.optional(
    z.custom(isContent, "expected a string, bytes, a Blob, a web stream or an async iterable"),
  );
  return z.strictObject({
    name: storableText(1),
    data: content,
    content,
    size: countField(),
    type: z.optional(z.enum(["file", "directory", "symlink", "link"])),
    linkname: z.optional(storableText(1)),
    mode: countField(),
    mtime: timeField(),
    uid: countField(),
    gid: countField(),
    uname: z.optional(storableText(0)),
    gname: z.optional(storableText(0)),
  });
});

function typeOf({ type, name, linkname }: EntryInput): EntryType {
  if (type) return type;
  if (linkname !== undefined) return "symlink";
  return name.endsWith("/") ? "directory" : "file";
}

function contradiction({ name, type, size, linkname }: PackedEntry): string | undefined {
  const isLink = type === "link" || type === "symlink";
  if (isLink && linkname === undefined) return "linkname: a link needs one";
  if (!isLink && linkname !== undefined) return `linkname: a ${type} has none`;
  if (type !== "directory" && name.endsWith("/")) return "name: only a directory's ends in a slash";
  return type !== "file" && size > 0 ? `content: a ${type} has none` : undefined;
}

/** Checks the item at `path` of a caller's options, and fills in its defaults. */
export function memberOf(given: EntryInput, path: string): Member {
  const file = checked(inputSchema(), given, "an entry", path);
  if (file.data !== undefined && file.content !== undefined)
    throw new LzmaError("OPTIONS", `${path}: give data or content, not both`);
  const {
    name,
    content = file.data ?? "",
    linkname,
    mtime = new Date(),
    uid = 0,
    gid = 0,
    uname = "",
    gname = "",
  } = file;
  const type = typeOf(file);
  const source = chunksOf(typeof content === "string" ? new TextEncoder().encode(content) : content);
  const size = file.size ?? source.size;
  if (size === undefined) throw new LzmaError("OPTIONS", `${path}.size: needed when the content is a stream`);
  const entry: PackedEntry = {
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
  const [whole] = Array.isArray(source.chunks) ? source.chunks : [];
  return {
    entry,
    chunks: () => sizedChunks(entry, source.size === undefined ? copies(source.chunks) : source.chunks),
    head: whole && ((length) => whole.subarray(0, length)),
  };
}

async function* lazyMembers(entries: ChunkSource<EntryInput>, field: string): AsyncGenerator<Member, void> {
  let index = 0;
  for await (const entry of entries) yield memberOf(entry, `options.${field}[${index++}]`);
}

/** The members for the option `field`. An array is checked at once, and anything else as it is read. */
export function membersOf(entries: ChunkSource<EntryInput>, field: string): ChunkSource<Member> {
  if (!Array.isArray(entries)) return lazyMembers(entries, field);
  return Array.from(entries, (entry, index) => memberOf(entry, `options.${field}[${index}]`));
}
