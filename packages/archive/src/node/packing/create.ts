import { parse, posix, resolve, sep } from "node:path";
import { type ChunkSource, once, optionError } from "@xzkit/core";
import type { ArchiveResult } from "@xzkit/core/archive";
import { callbackField, checked, flagField, pathField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { entriesField, storableText } from "../../contract/fields.js";
import type { ArchiveFormat, Member, PackedEntry } from "../../contract/format.js";
import type { ArchiveOutput, PackOptions } from "../../contract/pack-options.js";
import type { CreatedArchive } from "../../portable.js";
import { refuseFaultyName } from "../../writing/admission.js";
import { refuseTwoDestinations } from "../../writing/delivery.js";
import { type EntryInput, memberOf, membersOf } from "../../writing/entry-input.js";
import { chooseFormat, type FormatChoice } from "../../writing/format-choice.js";
import { outputFields, packFields, refuseForeignOptions } from "../../writing/pack-fields.js";
import { Packer } from "../../writing/packer.js";
import { pathOf } from "../paths.js";
import { deliver, type NodeWritable } from "./deliver.js";
import { existingVolumes } from "./volumes-target.js";
import { findOldArchive, Walk } from "./walk.js";

/** A file or a folder that is packed under another name. */
export interface RenamedPath {
  /** Where it is, from `cwd`. */
  source: string | URL;
  /** Its path in the archive. With `"."`, what a folder holds goes at the top. */
  name: string;
}

/** The options of `createArchive` in Node. */
export interface CreateOptions extends PackOptions {
  /** The archive to write. Its folder is made if need be. It does not depend on `cwd`. Without it, the result has `bytes`. */
  file?: string | URL;
  /** Takes the archive as it is made, in place of a file. A stream is ended with it. */
  output?: ArchiveOutput | NodeWritable;
  /** Splits the archive into volumes of this many bytes, named as `file` with `.001`, `.002` and so on. */
  volumeSize?: number;
  /** The folder that `files` start from; the process's by default. */
  cwd?: string | URL;
  /** What to pack: paths, renamed paths, and entries from memory. A folder brings all that it holds. */
  files?: readonly (string | RenamedPath | EntryInput)[];
  /** Entries to pack after `files`. A generator is asked for the next once the content before it has been read. */
  entries?: Iterable<EntryInput> | AsyncIterable<EntryInput>;
  /** Whether to pack what symbolic links point at, in their place. False by default. */
  follow?: boolean;
  /** Whether an existing archive is replaced. True by default. */
  overwrite?: boolean;
  /** Chooses among `files`, by their names in the archive. A folder that is left out is not entered. */
  filter?: (entry: PackedEntry) => boolean;
}

/**
 * The zod fields that say how files are taken from the disk and put there.
 *
 * @internal
 */
export function fileFields(): object {
  return { cwd: z.optional(pathField()), follow: flagField(), overwrite: flagField(), filter: callbackField() };
}

/** From here on, the `entries` of the result are made only if they are asked for. */
const MANY_MEMBERS = 10_000;

const schema = /* @__PURE__ */ once(() =>
  z.strictObject({
    ...packFields(),
    ...outputFields(),
    ...fileFields(),
    file: z.optional(pathField()),
    files: z.optional(z.array(z.unknown())),
    entries: z.optional(entriesField()),
  }),
);
const renamedSchema = /* @__PURE__ */ once(() => z.strictObject({ source: pathField(), name: storableText(1) }));
const pathSchema = /* @__PURE__ */ once(() => storableText(1));

/** A path as a name that stays inside the folder of extraction: without a root, leading ".." or a last slash. */
function nameOf(path: string): string {
  const parts = posix.normalize(path.slice(parse(path).root.length).replaceAll(sep, "/")).split("/");
  return parts.filter((part) => part !== "" && part !== "." && part !== "..").join("/");
}

/** A name with a stand-in for each part that the path on disk has too. */
function chosenIn(name: string, path: string): string {
  const onDisk = path.split(sep);
  return name.replace(/[^/]+/g, (part) => (onDisk.includes(part) ? "_" : part));
}

function renamedPathOf(item: string | RenamedPath, path: string): RenamedPath {
  if (typeof item !== "string") return checked(renamedSchema(), item, "a renamed path", path);
  return { source: checked(pathSchema(), item, "create", path), name: item };
}

function isOnDisk(item: string | RenamedPath | EntryInput): item is string | RenamedPath {
  return typeof item === "string" || "source" in Object(item);
}

async function* followedBy(first: Iterable<Member>, rest: ChunkSource<Member>): AsyncGenerator<Member, void> {
  yield* first;
  yield* rest;
}

/** The members that `files` and `entries` stand for. `field` is what errors call the first. */
export async function gather(
  options: CreateOptions,
  format: ArchiveFormat,
  field = "files",
): Promise<ChunkSource<Member>> {
  const { file, cwd = ".", files = [], entries = [], follow, filter, signal } = options;
  const paths = file === undefined ? [] : options.volumeSize ? existingVolumes(pathOf(file)) : [pathOf(file)];
  const output = paths.flatMap((path) => findOldArchive(path) ?? []);
  const [hardLinks, mayOverlap] = [format.entryTypes?.includes("link"), files.length > 1];
  const walk = new Walk({
    follow,
    filter,
    output,
    signal,
    hardLinks,
    mayOverlap,
  });
  for (const [index, item] of files.entries()) {
    const path = `options.${field}[${index}]`;
    if (isOnDisk(item)) {
      const renamed = renamedPathOf(item, path);
      const [source, name] = [resolve(pathOf(cwd), pathOf(renamed.source)), nameOf(renamed.name)];
      refuseFaultyName(format, name, chosenIn(name, source));
      await walk.add(source, name);
    } else {
      const member = memberOf(item, path);
      if (!filter || filter(member.entry)) walk.addMember(member);
    }
  }
  const further = membersOf(entries, "entries");
  if (!Array.isArray(further)) return followedBy(walk.members, further);
  for (const member of further) walk.members.add(member);
  return walk.members.length < MANY_MEMBERS ? [...walk.members] : walk.members;
}

export async function createAs(
  choice: FormatChoice,
  options: CreateOptions,
): Promise<ArchiveResult<PackedEntry> | CreatedArchive> {
  const packer = await Packer.loaded(choice, options);
  return deliver(packer, packer.pack(await gather(options, choice.format)), options);
}

/** Packs files and entries into a stream. */
export function createArchive(options: CreateOptions & { output: object }): Promise<ArchiveResult<PackedEntry>>;
/** Packs files and entries into a file, in the format of its suffix. An older one is replaced only by a complete one. */
export function createArchive(options: CreateOptions & { file: string | URL }): Promise<ArchiveResult<PackedEntry>>;
/** Packs files and entries into an archive in memory. */
export function createArchive(options: CreateOptions): Promise<CreatedArchive>;
export async function createArchive(options: CreateOptions): Promise<ArchiveResult<PackedEntry>> {
  const settings = checked(schema(), options, "createArchive");
  const { file, files, entries } = settings;
  if (!files && !entries) throw optionError("files", "expected what to pack, unless there are entries");
  const choice = chooseFormat(settings, file && pathOf(file));
  refuseForeignOptions(choice, settings);
  refuseTwoDestinations(settings);
  return createAs(choice, settings);
}
