/*
 * What 7-Zip makes of an entry when it extracts it.
 */
import { decodeName, encodeName } from "@xzkit/archive";
import { viewOf } from "@xzkit/core";
import { escapedByte } from "@xzkit/core/archive";
import type { SevenZipEntry } from "./entry.js";

const READ_ONLY = 0x1;
const REPARSE_POINT = 0x400;
/** 7-Zip stores each byte of a name that is not UTF-8 as one of these. */
const STORED_BYTE = /[\uef80-\uefff]/g;
const ODD_CHARACTER = /[\uef80-\uefff\p{Surrogate}]/u;

/** The tags of the two kinds of reparse point that are links, and where each has its names. */
const NAMES_AT: ReadonlyMap<number, number> = /* @__PURE__ */ new Map([
  [0xa000_000c, 20],
  [0xa000_0003, 16],
]);
/** A link that Linux made under Windows has its target in UTF-8, behind a version. */
const WSL_LINK = 0xa000_001d;
const WSL_TARGET_AT = 12;

/** An entry with no name gets the archive's without its extension, or else with a tilde. */
export function withName(entry: SevenZipEntry, archiveName: string | undefined): SevenZipEntry {
  if (entry.name !== "" || entry.type === "directory") return entry;
  const whole = archiveName?.replace(/\.\d{3,}$/, "");
  return { ...entry, name: whole ? (/^(.+)\.[^.]+$/.exec(whole)?.[1] ?? `${whole}~`) : "data" };
}

const isWindows = (): boolean => Object(globalThis).process?.platform === "win32";

/** Outside Windows, a character that would be taken for a stored byte is stored as its own three bytes. */
export function storedName(name: string): string {
  if (isWindows()) return name;
  return name.replace(STORED_BYTE, (char) =>
    String.fromCharCode(...Array.from(encodeName(char), (byte) => 0xef00 | byte)),
  );
}

/** Outside Windows, half a surrogate pair becomes the three bytes that UTF-8 would give any other such number. */
function nameOnDisk(name: string): string {
  if (!ODD_CHARACTER.test(name) || isWindows()) return name;
  const bytesOf = (unit: number): number[] => [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  const halves = name.replace(/\p{Surrogate}/gu, (half) => bytesOf(half.charCodeAt(0)).map(escapedByte).join(""));
  return decodeName(encodeName(halves.replace(STORED_BYTE, (char) => escapedByte(char.charCodeAt(0) & 0xff))));
}

/** An entry with its name as the disk will have it, and with what the attributes of Windows say of it. */
export function asOnDisk(stored: SevenZipEntry, archiveName: string | undefined): SevenZipEntry {
  const entry = withName(stored, archiveName);
  const { attributes = 0, size } = entry;
  const isFromWindows = entry.mode === undefined && !entry.isAnti;
  const type = isFromWindows && attributes & REPARSE_POINT && size > 0 ? "symlink" : entry.type;
  const mode = isFromWindows && attributes & READ_ONLY && type === "file" ? 0o444 : entry.mode;
  const name = nameOnDisk(entry.name);
  return name === entry.name && type === entry.type && mode === entry.mode ? entry : { ...entry, name, type, mode };
}

/** Where a link points whose content is a reparse point of Windows. */
export function reparseTarget(content: Uint8Array): string | undefined {
  const view = viewOf(content);
  if (content.length > WSL_TARGET_AT && view.getUint32(0, true) === WSL_LINK)
    return decodeName(content.subarray(WSL_TARGET_AT));
  const namesAt = content.length >= 20 ? NAMES_AT.get(view.getUint32(0, true)) : undefined;
  if (namesAt === undefined) return undefined;
  const start = namesAt + view.getUint16(8, true);
  const path = new TextDecoder("utf-16le").decode(content.subarray(start, start + view.getUint16(10, true)));
  // A path with a drive stays absolute on every system, by the slash that is left of its prefix.
  return path.replace(/^\\\?\?(?=\\)/, "").replaceAll("\\", "/");
}
