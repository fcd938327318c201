import { type Archive, type ArchiveEntry, storageOf } from "xzkit/archive";
import { safeParts, stemOf } from "../names.js";
import { messageOf } from "../text.js";
import type { ArchiveFile, Listed, Listing } from "./protocol.js";

const pathOf = (name: string): string => safeParts(name).join("/");

/** Gives each hard link the content of the last file before it that has its target's name. */
function resolveHardLinks(entries: readonly Listed[]): void {
  if (!entries.some(({ type }) => type === "link")) return;
  const files = new Map<string, Listed>();
  for (const entry of entries) {
    const target = entry.type === "link" && files.get(pathOf(entry.linkname ?? ""));
    if (target) {
      const { content, size, isUnverified } = target;
      Object.assign(entry, { content, size, isUnverified: isUnverified || entry.isUnverified });
    }
    if (entry.content !== undefined) files.set(pathOf(entry.name), entry);
  }
}

/** The entries, as far as they can be read. An archive without a directory is verified on the way. */
export async function listingOf(archive: Archive, source: ArchiveFile): Promise<Listing> {
  const compression = archive.compression ?? source.compression;
  const storage = storageOf(archive);
  const entries: Listed[] = [];
  const faults: string[] = [];
  const add = ({ name, type, size, linkname }: ArchiveEntry): void => {
    const index = entries.length;
    entries.push({
      index,
      type,
      size,
      linkname,
      // What 7-Zip packs from its standard input has no name, and is called after the archive.
      name: name || stemOf(source.file.name),
      method: storage[index]?.method ?? compression ?? "",
      content: type === "file" ? index : undefined,
      isUnverified: source.salvage?.unverified.has(index) ?? false,
    });
  };
  try {
    for await (const entry of archive.entries ?? archive) add(entry);
  } catch (error) {
    if (entries.length === 0) throw error;
    faults.push(`The archive cannot be read to its end, so entries may be missing. ${messageOf(error)}`);
    // A compression's check may come long after the damage. Without one, only the last entry can be cut.
    for (const entry of archive.compression ? entries : entries.slice(-1)) entry.isUnverified = true;
  }
  resolveHardLinks(entries);
  const isWhole = faults.length === 0 && !source.salvage?.losses.length;
  return { format: compression ? `${archive.format} in ${compression}` : archive.format, entries, faults, isWhole };
}
