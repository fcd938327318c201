import type { EntryType } from "@xzkit/archive";
import { concatBytes, once } from "@xzkit/core";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import type { TarEntry } from "../entry.js";
import { FIELDS, type Field } from "../header-block.js";

const TYPEFLAGS: Readonly<Record<EntryType, string>> = {
  file: "0",
  link: "1",
  symlink: "2",
  directory: "5",
  other: "6",
};
const PAX_TYPEFLAG = "x";
const PAX_MODE = 0o644;
/** With the version. */
const MAGIC = "ustar\x0000";
/** What a ustar field holds for every reader alike. Any other path goes in a PAX record, whose encoding is defined. */
const PLAIN_PATH = /^[ -~]{0,100}$/;
/** Unlike a path, an owner's name must leave room for a NUL. */
const PLAIN_OWNER = /^[ -~]{0,31}$/;
const SPACE = 0x20;
const DIGIT_ZERO = 0x30;

const utf8 = /* @__PURE__ */ once(() => new TextEncoder());

/** The field has three bits in each byte, but for the NUL that it ends in. */
const OCTAL_LIMITS: Readonly<Record<number, number>> = { 8: 8 ** 7, 12: 8 ** 11 };

function fits(field: Field, value: number): boolean {
  return value >= 0 && value < (OCTAL_LIMITS[FIELDS[field][1]] as number);
}

function secondsOf({ mtime }: TarEntry): number {
  return Math.floor(mtime.getTime() / 1000);
}

/** Fills the fields of a block of null bytes, and keeps their sum. */
class BlockWriter {
  readonly #block: Uint8Array;
  #sum = SPACE * FIELDS.checksum[1];

  constructor(block: Uint8Array) {
    this.#block = block;
  }

  /** As much of the text as fits. */
  text(field: Field, text: string, length: number = FIELDS[field][1]): this {
    const [start] = FIELDS[field];
    let size = 0;
    for (; size < Math.min(text.length, length) && text.charCodeAt(size) < 0x80; size++)
      this.#block[start + size] = text.charCodeAt(size);
    if (size < Math.min(text.length, length))
      size = utf8().encodeInto(text, this.#block.subarray(start, start + length)).written;
    for (let at = start; at < start + size; at++) this.#sum += this.#block[at] as number;
    return this;
  }

  /** In octal, or 0 if it has no room. */
  number(field: Field, value: number, digits = FIELDS[field][1] - 1): this {
    const [start] = FIELDS[field];
    for (
      let at = start + digits - 1, rest = fits(field, value) ? value : 0;
      at >= start;
      at--, rest = Math.floor(rest / 8)
    ) {
      this.#block[at] = DIGIT_ZERO + (rest % 8);
      this.#sum += DIGIT_ZERO + (rest % 8);
    }
    return this;
  }

  /** The checksum has six digits, a NUL and a space. */
  seal(): void {
    const [start, length] = FIELDS.checksum;
    this.number("checksum", this.#sum, length - 2);
    this.#block[start + length - 1] = SPACE;
  }
}

/** Writes an entry's ustar header into a block of null bytes. What does not fit is for {@link paxHeaderOf}. */
export function writeHeader(block: Uint8Array, entry: TarEntry, typeflag = TYPEFLAGS[entry.type]): void {
  new BlockWriter(block)
    .text("name", entry.name)
    .number("mode", entry.mode)
    .number("uid", entry.uid)
    .number("gid", entry.gid)
    .number("size", entry.size)
    .number("mtime", secondsOf(entry))
    .text("typeflag", typeflag)
    .text("linkname", entry.linkname ?? "")
    .text("magic", MAGIC, MAGIC.length)
    .text("uname", entry.uname, FIELDS.uname[1] - 1)
    .text("gname", entry.gname, FIELDS.gname[1] - 1)
    .seal();
}

/** The keywords and values that the ustar header cannot hold. */
function overridesOf(entry: TarEntry): string[] {
  const { name, linkname = "" } = entry;
  const overrides: string[] = [];
  for (const owner of ["uname", "gname"] as const)
    if (entry[owner] && !PLAIN_OWNER.test(entry[owner])) overrides.push(`${owner}=${entry[owner]}`);
  for (const id of ["uid", "gid"] as const) if (!fits(id, entry[id])) overrides.push(`${id}=${entry[id]}`);
  if (!PLAIN_PATH.test(name)) overrides.push(`path=${name}`);
  if (!PLAIN_PATH.test(linkname)) overrides.push(`linkpath=${linkname}`);
  if (!fits("size", entry.size)) overrides.push(`size=${entry.size}`);
  if (!fits("mtime", secondsOf(entry))) overrides.push(`mtime=${secondsOf(entry)}`);
  return overrides;
}

/** A record starts with its own length, those digits included. */
function paxRecord(override: string): Uint8Array {
  const rest = utf8().encode(` ${override}\n`);
  let length = rest.length;
  while (length !== rest.length + String(length).length) length++;
  return concatBytes([utf8().encode(String(length)), rest]);
}

/** The blocks that must come before an entry's header, if any. */
export function paxHeaderOf(entry: TarEntry): Uint8Array | undefined {
  const overrides = overridesOf(entry);
  if (overrides.length === 0) return undefined;
  const records = concatBytes(overrides.map(paxRecord));
  const blocks = new Uint8Array(BLOCK_SIZE + paddedSize(records.length));
  const own = { name: `PaxHeader/${entry.name}`, size: records.length, mode: PAX_MODE, linkname: "" };
  writeHeader(blocks, { ...entry, ...own }, PAX_TYPEFLAG);
  blocks.set(records, BLOCK_SIZE);
  return blocks;
}

/** About how much of the archive an entry takes: a PAX header is taken to fill two blocks. */
export function storedSize({ name, size }: TarEntry): number {
  return (PLAIN_PATH.test(name) ? 1 : 3) * BLOCK_SIZE + paddedSize(size);
}
