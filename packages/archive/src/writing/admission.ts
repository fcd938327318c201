import { LzmaError } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import type { ArchiveFormat, Member } from "../contract/format.js";
import { dateOf } from "./time.js";

const TYPE_NAMES = {
  file: "file",
  directory: "folder",
  symlink: "symbolic link",
  link: "hard link",
  other: "named pipe",
};

/** A name as an archive with a directory knows it: a folder's has no last slash. */
export function pathInArchive(name: string): string {
  return name.replace(/^(\.\/)+|\/+$/g, "");
}

/** Throws if the format forbids `name`, of which only `chosen` is the caller's choice. */
export function refuseFaultyName(format: ArchiveFormat, name: string, chosen: string = name): void {
  const fault = format.nameFault?.(chosen);
  if (fault === undefined) return;
  throw new LzmaError("UNSUPPORTED", `The name ${quoted(name)} has ${fault}, which the ${format.name} format forbids`);
}

/** Gives the function that each member passes on its way to a format. It refuses what that cannot hold, and pins times. */
export function admissionTo(format: ArchiveFormat, pinnedTime: Date | number | undefined): (member: Member) => Member {
  const mtime = pinnedTime === undefined ? undefined : dateOf(pinnedTime);
  const names = new Set<string>();
  return (member) => {
    const { entry } = member;
    if (member.place !== undefined) return member;
    if (format.entryTypes?.includes(entry.type) === false) {
      const fault = `${quoted(entry.name)} is a ${TYPE_NAMES[entry.type]}, which the ${format.name} format cannot hold`;
      throw new LzmaError("UNSUPPORTED", `${fault}; leave it out with filter`, { option: "filter", fault });
    }
    if (!member.isOnDisk) refuseFaultyName(format, entry.name);
    // Where entries follow one another, a later one replaces the earlier. A directory has no such rule.
    if (format.readIndex && names.size === names.add(pathInArchive(entry.name)).size) {
      throw new LzmaError(
        "USAGE",
        `Two entries have the name ${quoted(entry.name)}, which the ${format.name} format cannot hold`,
      );
    }
    return mtime
      ? { entry: { ...entry, mtime }, chunks: () => member.chunks(), head: member.head?.bind(member) }
      : member;
  };
}
