import { encodeName, type PackedEntry, quoted, ticksOf } from "@xzkit/archive";
import { concatBytes, LzmaError, NO_BYTES, viewOf } from "@xzkit/core";
import { DIRECTORY, READ_ONLY } from "../entry.js";
import { extraField, fields, MAX_UINT16, Version } from "../fields.js";
import type { Header } from "../header.js";
import { CENTRAL_HEADER, DESCRIPTOR, Extra, Flag, IN_ZIP64, LOCAL_HEADER } from "../records.js";

const UNIX_HOST = 3;
const UNIX_TYPE_BITS: Readonly<Record<string, number>> = { file: 0o100000, directory: 0o040000, symlink: 0o120000 };
const DOS_RANGE = [/* @__PURE__ */ Date.UTC(1980, 0), /* @__PURE__ */ Date.UTC(2107, 11, 31, 23, 59, 58)] as const;
const HAS_MTIME = 1;

/** In UTC, so that the archive does not depend on the machine's zone. Readers prefer the extra field. */
function dosTimeOf(mtime: Date): number {
  const time = new Date(Math.min(Math.max(mtime.getTime(), DOS_RANGE[0]), DOS_RANGE[1]));
  const date = ((time.getUTCFullYear() - 1980) << 9) | ((time.getUTCMonth() + 1) << 5) | time.getUTCDate();
  return ((date << 16) | (time.getUTCHours() << 11) | (time.getUTCMinutes() << 5) | (time.getUTCSeconds() >> 1)) >>> 0;
}

/** Readers disagree on the sign of the usual field, so a time outside 31 bits goes in that of NTFS. */
function timeField({ name, mtime }: PackedEntry): [id: number, body: Uint8Array] {
  const seconds = mtime.getTime() / 1000;
  if (seconds >= 0 && seconds < 2 ** 31) return [Extra.timestamp, fields([1, HAS_MTIME], [4, seconds])];
  const ticks = ticksOf(mtime);
  if (ticks <= 0n || ticks >= 2n ** 63n) {
    throw new LzmaError("UNSUPPORTED", `The time of ${quoted(name)} is outside the years that the zip format can hold`);
  }
  const body = fields([4, 0], [2, 1], [2, 24], [24, 0]);
  viewOf(body).setBigUint64(8, ticks, true);
  return [Extra.ntfs, body];
}

/** What section 4.4.17 of PKWARE's APPNOTE forbids. */
export function nameFault(name: string): string | undefined {
  if (name.startsWith("/")) return "a leading slash";
  if (/^[a-z]:/i.test(name)) return "a drive letter";
  return name.includes("\\") ? "a backslash" : undefined;
}

/** The header of a new entry, before it is packed. */
export function headerOf(entry: PackedEntry, size: number): Header {
  const { type, mode, mtime } = entry;
  const name = encodeName(entry.name);
  if (name.length > MAX_UINT16) {
    const fault = `has ${name.length} bytes, and the zip format can hold ${MAX_UINT16}`;
    throw new LzmaError("UNSUPPORTED", `The name that starts ${quoted(entry.name.slice(0, 40))} ${fault}`);
  }
  const dos = (type === "directory" ? DIRECTORY : 0) | (mode & 0o222 ? 0 : READ_ONLY);
  return {
    ...{ host: UNIX_HOST, version: Version.basic, method: 0, crc: 0, packedSize: 0, offset: 0, comment: NO_BYTES },
    writerVersion: Version.latest,
    internalAttributes: 0,
    flags: name.length === entry.name.length ? 0 : Flag.utf8,
    dosTime: dosTimeOf(mtime),
    attributes: ((((UNIX_TYPE_BITS[type] ?? 0) | mode) << 16) | dos) >>> 0,
    extras: new Map([timeField(entry)]),
    name,
    size,
  };
}

/** From the version to the size of the extra fields, and then those fields. `wide` are the values that Zip64 holds. */
function commonPart(header: Header, sizes: [packed: number, whole: number], wide: number[]): [Uint8Array, Uint8Array] {
  const { version, flags, method, dosTime, crc, name } = header;
  const others = [...header.extras].filter(([id]) => id !== Extra.zip64).map(([id, body]) => extraField(id, body));
  const zip64 =
    wide.length > 0 ? [extraField(Extra.zip64, fields(...wide.map((value): [number, number] => [8, value])))] : [];
  const extras = concatBytes([...zip64, ...others]);
  const needed = Math.max(version, wide.length > 0 ? Version.zip64 : 0);
  return [
    fields(
      [2, needed],
      [2, flags],
      [2, method],
      [4, dosTime],
      [4, crc],
      [4, sizes[0]],
      [4, sizes[1]],
      [2, name.length],
      [2, extras.length],
    ),
    extras,
  ];
}

/** With a descriptor, the header's CRC and sizes must be zero. */
export function localHeader(header: Header, isZip64: boolean): Uint8Array {
  const { size, packedSize } = header;
  const [common, extras] = isZip64
    ? commonPart(header, [IN_ZIP64, IN_ZIP64], [size, packedSize])
    : commonPart(header, [packedSize, size], []);
  return concatBytes([fields([4, LOCAL_HEADER.signature]), common, header.name, extras]);
}

export function descriptor({ crc, packedSize, size }: Header, isZip64: boolean): Uint8Array {
  const width = isZip64 ? 8 : 4;
  return fields([4, DESCRIPTOR.signature], [4, crc], [width, packedSize], [width, size]);
}

export function centralHeader(header: Header): Uint8Array {
  const { host, writerVersion, size, packedSize, offset, internalAttributes, attributes, name, comment } = header;
  const narrow = (value: number): number => Math.min(value, IN_ZIP64);
  const wide = [size, packedSize, offset].filter((value) => value >= IN_ZIP64);
  const [common, extras] = commonPart(header, [narrow(packedSize), narrow(size)], wide);
  return concatBytes([
    fields([4, CENTRAL_HEADER.signature], [1, writerVersion], [1, host]),
    common,
    fields([2, comment.length], [2, 0], [2, internalAttributes], [4, attributes], [4, narrow(offset)]),
    ...[name, extras, comment],
  ]);
}
