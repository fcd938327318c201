import { decodeName } from "@xzkit/archive";
import { concatBytes } from "@xzkit/core";
import { damagedHeader } from "./faults.js";

/** What extension headers say, by PAX keyword. An empty value stands for the field of the header itself. */
export type Overrides = Map<string, Uint8Array>;

/** The keywords that describe a sparse file. */
export const SPARSE = {
  major: "GNU.sparse.major",
  name: "GNU.sparse.name",
  size: "GNU.sparse.size",
  realSize: "GNU.sparse.realsize",
  map: "GNU.sparse.map",
};
/** The oldest format repeats these for each stretch of data. They are gathered into a map. */
const SPARSE_NUMBERS = ["GNU.sparse.offset", "GNU.sparse.numbytes"];
/** Marks the rest of a file that starts in another volume. */
export const CONTINUED = "GNU.volume.offset";

/** Before the name of an extended attribute, as star, GNU tar and bsdtar write it. */
export const XATTR = "SCHILY.xattr.";

const KEPT = ["path", "linkpath", "size", "mtime", "uid", "gid", "uname", "gname", CONTINUED, ...Object.values(SPARSE)];
const LONGEST_KEYWORD = 32;
const SPACE = 0x20;
const EQUALS = 0x3d;
const NEWLINE = 0x0a;
const COMMA = /* @__PURE__ */ Uint8Array.of(0x2c);

/** The start of a keyword or a number. */
export function asciiOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, LONGEST_KEYWORD));
}

/** Adds the records of a PAX header, each "<length> <keyword>=<value>\n", to `overrides`. */
export function readPaxRecords(body: Uint8Array, overrides: Overrides, position: number): void {
  const map: Uint8Array[] = [];
  for (let start = 0; start < body.length && body[start] !== 0; ) {
    const space = body.indexOf(SPACE, start);
    const equals = body.indexOf(EQUALS, space);
    const digits = asciiOf(body.subarray(start, space));
    const last = start + Number(digits) - 1;
    if (!(/^\d+$/.test(digits) && space > start && equals > space + 1 && equals < last && body[last] === NEWLINE)) {
      throw damagedHeader(position, "has a malformed PAX record");
    }
    const keyword = asciiOf(body.subarray(space + 1, equals));
    const value = body.subarray(equals + 1, last);
    if (KEPT.includes(keyword)) overrides.set(keyword, value);
    else if (keyword.startsWith(XATTR)) overrides.set(decodeName(body.subarray(space + 1, equals)), value);
    else if (SPARSE_NUMBERS.includes(keyword)) map.push(COMMA, value);
    start = last + 1;
  }
  if (map.length > 0) overrides.set(SPARSE.map, concatBytes(map).subarray(COMMA.length));
}

/** The extended attributes among them. GNU tar escapes the two signs that a keyword cannot hold as they are. */
export function xattrsIn(overrides: Overrides): Record<string, Uint8Array> | undefined {
  const found: [string, Uint8Array][] = [];
  for (const [keyword, value] of overrides) {
    if (!keyword.startsWith(XATTR)) continue;
    found.push([keyword.slice(XATTR.length).replace(/%3D|%25/g, decodeURIComponent), new Uint8Array(value)]);
  }
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}
