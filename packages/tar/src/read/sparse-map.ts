/*
 * A sparse file is stored without its holes, with a map that gives the offset and size of each stretch of data.
 * The map has one of four homes:
 *
 * - GNU's own format: the header, and further blocks before the data
 * - PAX 0.0: a record for each number
 * - PAX 0.1: one record
 * - PAX 1.0, which bsdtar writes unasked: lines of text in the first blocks of the data
 */
import { LzmaError } from "@xzkit/core";
import { BLOCK_SIZE } from "../blocks.js";
import { dialectOf, numberIn, typeflagOf } from "../header-block.js";
import { damagedHeader } from "./faults.js";
import { asciiOf, type Overrides, SPARSE } from "./pax.js";

const NUMBER_SIZE = 12;
const REAL_SIZE_AT = 483;
/** Where the numbers start in GNU's header and in a further block, and the flag after them that says another follows. */
const GNU_HEADER = { start: 386, flag: 482 };
const GNU_EXTENSION = { start: 0, flag: 504 };
const COMMA = 0x2c;
const NEWLINE = 0x0a;
const DIGIT_ZERO = 0x30;

type NextBlock = () => Promise<Uint8Array>;

/** Where a sparse file has data. */
export class SparseMap {
  /** The size of the file, holes included. */
  readonly size: number;
  /** The start and the end of each stretch, in order. */
  readonly bounds: number[] = [];
  /** How many bytes of the entry's data the map itself takes. */
  ownSize = 0;
  readonly #position: number;
  #start: number | undefined;
  #reach = 0;
  #dataSize = 0;

  constructor(size: number, position: number) {
    this.size = size;
    this.#position = position;
    if (!Number.isSafeInteger(size) || size < 0) throw this.#damage();
  }

  /** Takes the next number of the map: an offset and a size, by turns. */
  add(number: number): void {
    const start = this.#start;
    const reach = (start ?? 0) + number;
    if (!(reach >= this.#reach && reach <= this.size)) throw this.#damage();
    this.#reach = reach;
    this.#start = start === undefined ? number : undefined;
    if (start === undefined || number === 0) return;
    this.bounds.push(start, reach);
    this.#dataSize += number;
  }

  /** Throws unless the map accounts for all that is stored. GNU tar also wants an empty stretch after a last hole. */
  verify(storedSize: number, isStrict: boolean): void {
    const isWhole = this.#start === undefined && (this.#reach === this.size || !isStrict);
    if (!isWhole || this.ownSize + this.#dataSize !== storedSize) throw this.#damage();
  }

  #damage(): LzmaError {
    return damagedHeader(this.#position, "has an invalid map of a sparse file");
  }
}

/** Reads decimal numbers a byte at a time: gives one at each `separator`, and NaN for anything but digits. */
function decimalReader(separator: number): (byte: number) => number | undefined {
  let value: number | undefined;
  return (byte) => {
    const digit = byte - DIGIT_ZERO;
    if (digit >= 0 && digit <= 9) {
      value = (value ?? 0) * 10 + digit;
      return undefined;
    }
    const number = byte === separator ? (value ?? Number.NaN) : Number.NaN;
    value = undefined;
    return number;
  };
}

async function readGnuMap(map: SparseMap, header: Uint8Array, nextBlock: NextBlock): Promise<void> {
  for (let block = header; ; block = await nextBlock()) {
    const { start, flag } = block === header ? GNU_HEADER : GNU_EXTENSION;
    for (let at = start; at < flag && block[at] !== 0; at += NUMBER_SIZE) {
      map.add(numberIn(block.subarray(at, at + NUMBER_SIZE)));
    }
    if (block[flag] === 0) return;
  }
}

function readRecordMap(map: SparseMap, list: Uint8Array): void {
  const read = decimalReader(COMMA);
  for (let at = 0; at <= list.length && list.length > 0; at++) {
    const number = read(list[at] ?? COMMA);
    if (number !== undefined) map.add(number);
  }
}

/** The first line counts the stretches. */
async function readTextMap(map: SparseMap, nextBlock: NextBlock): Promise<void> {
  const read = decimalReader(NEWLINE);
  let left: number | undefined;
  for (;;) {
    map.ownSize += BLOCK_SIZE;
    for (const byte of await nextBlock()) {
      const number = read(byte);
      if (number === undefined) continue;
      // The map refuses NaN, so a bad count is given to it too.
      if (left !== undefined || Number.isNaN(number)) map.add(number);
      left = left === undefined ? 2 * number : left - 1;
      if (left === 0) return;
    }
  }
}

function unknownFormat(position: number): LzmaError {
  return new LzmaError("UNSUPPORTED", `The sparse file at byte ${position} of the tar archive is in an unknown format`);
}

/** The map of the entry with this header, if it is sparse. `nextBlock` gives the blocks that follow the header. */
export async function readSparseMap(
  header: Uint8Array,
  position: number,
  overrides: Overrides,
  nextBlock: NextBlock,
): Promise<SparseMap | undefined> {
  if (typeflagOf(header) === "S") {
    if (dialectOf(header) !== "gnu") throw unknownFormat(position);
    const map = new SparseMap(numberIn(header.subarray(REAL_SIZE_AT, REAL_SIZE_AT + NUMBER_SIZE)), position);
    await readGnuMap(map, header, nextBlock);
    return map;
  }
  const textOf = (keyword: string): string | undefined => {
    const value = overrides.get(keyword);
    return value && asciiOf(value);
  };
  const [major, size] = [textOf(SPARSE.major), textOf(SPARSE.realSize) ?? textOf(SPARSE.size)];
  const list = overrides.get(SPARSE.map);
  if (major === undefined && size === undefined && !list) return undefined;
  if (dialectOf(header) !== "ustar" || !["0", "1"].includes(major ?? "0")) throw unknownFormat(position);
  const map = new SparseMap(size && /^\d+$/.test(size) ? Number(size) : Number.NaN, position);
  if (major === "1") await readTextMap(map, nextBlock);
  else if (list) readRecordMap(map, list);
  return map;
}
