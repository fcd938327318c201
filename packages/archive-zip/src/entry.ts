import {
  type ArchiveEntry,
  crcOf,
  decodeName,
  type EntryType,
  quoted,
  type ReadContext,
  textIn,
  timeOfTicks,
  utf8Text,
} from "@xzkit/archive";
import { viewOf } from "@xzkit/core";
import { methodCallOf, packingOf } from "./content.js";
import type { Header } from "./header.js";
import { Extra, Flag } from "./records.js";

/** One member of a ZIP archive. A link's target is its content. */
export interface ZipEntry extends ArchiveEntry {
  /** Its place among the archive's entries, from 0. */
  readonly index: number;
  /** The CRC32 of the content, if the archive has it. */
  readonly crc?: number;
  /** How many bytes the content takes in the archive. */
  readonly packedSize: number;
  /** The name of its method of compression. */
  readonly method: string;
  /** Whether its content needs a password. */
  readonly isEncrypted: boolean;
}

/** DOS, OS/2, and Windows under its three numbers. */
const DOS_HOSTS = [0, 6, 10, 11, 14];
/** Unix and macOS. */
const UNIX_HOSTS = [3, 19];
export const READ_ONLY = 0x1;
export const DIRECTORY = 0x10;
/** 7-Zip sets this where the high half has a Unix mode, whatever the host. */
const HAS_UNIX_MODE = 0x8000;
/** By the top four bits of `st_mode`. Data from a pipe has that pipe's mode, and is a file all the same. */
const UNIX_TYPES: Record<number, EntryType> = { 4: "directory", 10: "symlink" };
/** The upper half of code page 437, which `TextDecoder` lacks. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

function nameOf({ name, host, flags, extras }: Header, { options, registry }: ReadContext): string {
  // A program that renames an entry may leave this field behind, so it has the CRC of the name that it is for.
  const unicode = extras.get(Extra.unicodePath);
  if (unicode && unicode.length > 5 && viewOf(unicode).getUint32(1, true) === crcOf(name, registry)) {
    return decodeName(unicode.subarray(5));
  }
  const { nameEncoding } = options;
  if (flags & Flag.utf8 || !DOS_HOSTS.includes(host)) return decodeName(name, nameEncoding);
  // Many short words of GBK are valid UTF-8 too.
  if (nameEncoding) return textIn(nameEncoding, name) ?? decodeName(name, nameEncoding);
  return utf8Text(name) ?? Array.from(name, (byte) => CP437[byte - 0x80] ?? String.fromCharCode(byte)).join("");
}

function fieldOf({ extras }: Header, id: number, leastSize: number): DataView | undefined {
  const field = extras.get(id);
  return field && field.length >= leastSize ? viewOf(field) : undefined;
}

/** The most exact of the times. */
function timesOf(header: Header): Pick<ZipEntry, "mtime" | "mtimeMs"> {
  const ntfs = fieldOf(header, Extra.ntfs, 16);
  const ticks = ntfs?.getUint16(4, true) === 1 ? ntfs.getBigUint64(8, true) : 0n;
  return ticks > 0n ? timeOfTicks(ticks) : { mtime: wholeTimeOf(header) };
}

/** That of DOS is local. */
function wholeTimeOf(header: Header): Date {
  const timestamp = fieldOf(header, Extra.timestamp, 5);
  if (timestamp && timestamp.getUint8(0) & 1) return new Date(timestamp.getUint32(1, true) * 1000);
  const unix = fieldOf(header, Extra.pkwareUnix, 8) ?? fieldOf(header, Extra.oldUnix, 8);
  if (unix) return new Date(unix.getUint32(4, true) * 1000);
  const bits = (shift: number, width: number): number => (header.dosTime >>> shift) & ((1 << width) - 1);
  return new Date(
    1980 + bits(25, 7),
    Math.max(0, bits(21, 4) - 1),
    bits(16, 5) || 1,
    bits(11, 5),
    bits(5, 6),
    2 * bits(0, 5),
  );
}

/** After a version, each of the two numbers has its size before it. */
function ownerOf({ extras }: Header): { uid: number; gid: number } | undefined {
  const field = extras.get(Extra.owner);
  const gidAt = 2 + (field?.[1] ?? 0);
  if (!field || gidAt + 1 + (field[gidAt] ?? 0) !== field.length) return undefined;
  const number = (bytes: Uint8Array): number => bytes.reduceRight((value, byte) => value * 256 + byte, 0);
  return { uid: number(field.subarray(2, gidAt)), gid: number(field.subarray(gidAt + 1)) };
}

export function entryOf(header: Header, index: number, context: ReadContext): ZipEntry {
  const { host, attributes, packedSize } = header;
  const isFromDos = DOS_HOSTS.includes(host);
  const unixMode = UNIX_HOSTS.includes(host) || attributes & HAS_UNIX_MODE ? attributes >>> 16 : 0;
  const stored = nameOf(header, context);
  // A backslash that ends a file's name is half of a character, as in Shift JIS.
  const splitsAtBackslashes = isFromDos && !stored.includes("/") && !(stored.endsWith("\\") && header.size > 0);
  const name = splitsAtBackslashes ? stored.replaceAll("\\", "/") : stored;
  const isFolder = name.endsWith("/") || (isFromDos && attributes & DIRECTORY && header.size === 0);
  const type = isFolder ? "directory" : (UNIX_TYPES[unixMode >> 12] ?? "file");
  if (type === "directory" && header.size > 0 && packedSize > 0)
    context.warn({ code: "TRAILING_DATA", message: `The folder ${quoted(name)} has content, which is not read` });
  const { method, crc } = packingOf(header);
  return {
    index,
    name,
    type,
    size: type === "directory" ? 0 : header.size,
    mode: unixMode !== 0 ? unixMode & 0o7777 : type === "file" && attributes & READ_ONLY ? 0o444 : undefined,
    ...timesOf(header),
    ...ownerOf(header),
    crc,
    packedSize,
    method: methodCallOf(method).name ?? String(method),
    isEncrypted: (header.flags & Flag.encrypted) !== 0,
  };
}
