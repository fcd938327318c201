import { decodeName, type EntryType, quoted, type ReadContext } from "@xzkit/archive";
import { concatBytes, LzmaError, NO_BYTES } from "@xzkit/core";
import { PERMISSION_BITS, type TarEntry } from "../entry.js";
import { dialectOf, numberField, textField, typeflagOf } from "../header-block.js";
import { damagedHeader } from "./faults.js";
import { looseText, strictName } from "./names.js";
import { asciiOf, CONTINUED, type Overrides, SPARSE, xattrsIn } from "./pax.js";
import type { SparseMap } from "./sparse-map.js";

const TYPES: Record<string, EntryType> = {
  0: "file",
  1: "link",
  2: "symlink",
  3: "other",
  4: "other",
  5: "directory",
  6: "other",
  7: "file",
  // A folder of a GNU incremental dump, followed by a list of its files.
  D: "directory",
  S: "file",
};
/** The types that have no data, whatever size they state. */
const WITHOUT_DATA = "123456";
const SLASH = 0x2f;
/** The range of a `Date`, in seconds. */
const FURTHEST_TIME = 8.64e12;

/** One header block, read together with the extension headers before it. */
export class Header {
  readonly #block: Uint8Array;
  readonly #position: number;
  readonly #overrides: Overrides | undefined;
  readonly #sparse: SparseMap | undefined;

  constructor(block: Uint8Array, position: number, overrides?: Overrides, sparse?: SparseMap) {
    this.#block = block;
    this.#position = position;
    this.#overrides = overrides;
    this.#sparse = sparse;
  }

  /** The size as it is stated, whatever the type. */
  get statedSize(): number {
    return this.#wholeNumber("size");
  }

  /** How many bytes follow an entry's header. Links and folders have none, though some programs state a size. */
  get dataSize(): number {
    return WITHOUT_DATA.includes(typeflagOf(this.#block)) || this.#isOldFolder()
      ? 0
      : this.statedSize - (this.#sparse?.ownSize ?? 0);
  }

  /** The size that a hard link or an old folder states. Some programs store that much data, and most store none. */
  get doubtfulSize(): number {
    const isDoubtful = typeflagOf(this.#block) === "1" ? dialectOf(this.#block) === "ustar" : this.#isOldFolder();
    return isDoubtful ? this.statedSize : 0;
  }

  /** The start and the end of each stretch of a file's content that the archive stores. */
  get storedBounds(): readonly number[] {
    return this.#sparse?.bounds ?? [0, this.statedSize];
  }

  toEntry(context: ReadContext, isStrict: boolean): TarEntry {
    const decode = (bytes: Uint8Array): string => {
      if (bytes.includes(0)) throw damagedHeader(this.#position, "has a NUL in a name");
      return (isStrict ? strictName : decodeName)(bytes, context.options.nameEncoding);
    };
    const name = decode(this.#path());
    const type = this.#type(name, isStrict ? undefined : context);
    const mtimeMs = this.#mtimeMs(isStrict);
    if (this.#sparse && type !== "file") throw damagedHeader(this.#position, `calls a ${type} a sparse file`);
    const entry: TarEntry = {
      name,
      type,
      size: type === "file" ? (this.#sparse?.size ?? this.statedSize) : 0,
      mode: this.#wholeNumber("mode") & PERMISSION_BITS,
      mtime: new Date(Math.floor(mtimeMs)),
      uid: this.#wholeNumber("uid", -Infinity),
      gid: this.#wholeNumber("gid", -Infinity),
      uname: this.#owner("uname"),
      gname: this.#owner("gname"),
    };
    if (!isStrict && !Number.isInteger(mtimeMs)) Object.assign(entry, { mtimeMs });
    const xattrs = isStrict || !this.#overrides ? undefined : xattrsIn(this.#overrides);
    if (xattrs) Object.assign(entry, { xattrs });
    if (type !== "link" && type !== "symlink") return entry;
    const target = this.#override("linkpath") ?? textField(this.#block, "linkname");
    return { ...entry, linkname: decode(target) };
  }

  #override(keyword: string): Uint8Array | undefined {
    const value = this.#overrides?.get(keyword);
    return value?.length ? value : undefined;
  }

  #ownPath(): Uint8Array {
    const name = textField(this.#block, "name");
    const prefix = dialectOf(this.#block) === "ustar" ? textField(this.#block, "prefix") : NO_BYTES;
    return prefix.length === 0 ? name : concatBytes([prefix, Uint8Array.of(SLASH), name]);
  }

  #path(): Uint8Array {
    return this.#override(SPARSE.name) ?? this.#override("path") ?? this.#ownPath();
  }

  /** Before ustar, only the slash marked a folder. */
  #isOldFolder(): boolean {
    return "07".includes(typeflagOf(this.#block)) && this.#path().at(-1) === SLASH;
  }

  #owner(field: "uname" | "gname"): string {
    const own = dialectOf(this.#block) === "v7" ? NO_BYTES : textField(this.#block, field);
    return looseText(this.#override(field) ?? own);
  }

  /** As POSIX has it, an unknown type is a file. Without a context to warn, it is refused. */
  #type(name: string, context: ReadContext | undefined): EntryType {
    const typeflag = typeflagOf(this.#block);
    const refusal = (what: string): LzmaError =>
      new LzmaError("UNSUPPORTED", `The entry ${quoted(name)} is ${what}, which cannot be read`);
    if (typeflag === "M" || this.#overrides?.has(CONTINUED)) throw refusal("continued from another volume");
    const type = TYPES[typeflag];
    if (type) return type === "file" && name.endsWith("/") ? "directory" : type;
    if (!context) throw refusal(`of type ${quoted(typeflag)}`);
    context.warn({
      code: "UNKNOWN_TYPE",
      message: `The entry ${quoted(name)} is of the unknown type ${quoted(typeflag)}, and is taken for a file`,
    });
    return "file";
  }

  #number(field: "size" | "mode" | "uid" | "gid" | "mtime"): number {
    const override = this.#override(field);
    if (!override) return numberField(this.#block, field);
    const text = asciiOf(override);
    // GNU tar and bsdtar pass over whatever follows the fraction of a time. Nanoseconds could round to the next second.
    if (field === "mtime" && /^-?\d+\.\d/.test(text)) return Number.parseFloat(text.replace(/(\.\d{6})\d+$/, "$1"));
    return /^-?\d+(\.\d*)?(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  }

  #wholeNumber(field: "size" | "mode" | "uid" | "gid", least = 0): number {
    const value = this.#number(field);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw damagedHeader(this.#position, `has an invalid ${field}`);
  }

  #mtimeMs(isStrict: boolean): number {
    const stated = this.#number("mtime");
    const seconds = isStrict ? stated : Math.min(Math.max(stated, -FURTHEST_TIME), FURTHEST_TIME);
    // Rounded to microseconds first, since the product can fall just short of a whole millisecond.
    if (Math.abs(seconds) <= FURTHEST_TIME) return Math.round(seconds * 1e6) / 1e3;
    throw damagedHeader(this.#position, "has an invalid mtime");
  }
}
