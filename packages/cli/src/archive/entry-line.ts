import type { EntryStorage } from "@xzkit/archive";
import type { ArchiveEntry, EntryType } from "@xzkit/core/archive";
import { displayName } from "../io/names.js";

const TYPE_LETTERS: Record<EntryType, string> = { file: "-", directory: "d", symlink: "l", link: "h", other: "?" };
const SIZE_WIDTH = 12;
const METHOD_WIDTH = 15;

function permissions(mode: number | undefined): string {
  if (mode === undefined) return "?????????";
  return Array.from("rwxrwxrwx", (letter, index) => (mode & (0o400 >> index) ? letter : "-")).join("");
}

function localTime(time: Date | undefined): string {
  if (!time || Number.isNaN(time.getTime())) return "????-??-?? ??:??";
  const two = (value: number): string => String(value).padStart(2, "0");
  const date = `${time.getFullYear()}-${two(time.getMonth() + 1)}-${two(time.getDate())}`;
  return `${date} ${two(time.getHours())}:${two(time.getMinutes())}`;
}

/** An entry's name, fit for a terminal. A folder's ends in a slash, in every format. */
export function nameLine({ name, type }: ArchiveEntry): string {
  return displayName(type === "directory" && !name.endsWith("/") ? `${name}/` : name);
}

/** An entry much as `tar -tv` shows it. `columns` come before its name. */
export function detailLine(entry: ArchiveEntry, columns: readonly string[] = []): string {
  const { type, mode, size, mtime, linkname } = entry;
  const target = linkname ? ` ${type === "link" ? "link to" : "->"} ${displayName(linkname)}` : "";
  const facts = [
    TYPE_LETTERS[type] + permissions(mode),
    String(size).padStart(SIZE_WIDTH),
    localTime(mtime),
    ...columns,
  ];
  return `${facts.join(" ")} ${nameLine(entry)}${target}`;
}

export function longLine(entry: ArchiveEntry, storage: EntryStorage | undefined): string {
  const { packedSize = "-", method = "-" } = storage ?? {};
  return detailLine(entry, [String(packedSize).padStart(SIZE_WIDTH), displayName(method).padEnd(METHOD_WIDTH)]);
}

export function jsonLine(entry: ArchiveEntry, storage: EntryStorage | undefined): string {
  const { name, type, size, mode, mtime, linkname, uid, gid, crc, block } = Object(entry);
  const json = JSON.stringify({ name, type, size, mode, mtime, linkname, uid, gid, crc, block, ...storage });
  // JSON lets these pass, and a terminal may obey them.
  return json.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
