// fzstd copies whatever lengths a block states, so a few damaged bytes could keep it busy for minutes, and it gives null
// bytes for a match from before the start. So the sequences are checked first.
import { concatBytes, LzmaError, once, viewOf } from "@xzkit/core";

export const MAX_BLOCK_SIZE: number = 128 << 10;
const BLOCK_HEADER_SIZE = 3;
const MIN_MATCH = 3;

/** A table as fzstd holds it. By state: `s` the code, `n` the bits to read, and `t` what they are added to. */
export interface Table {
  /** The bits of a first state. */
  b: number;
  s: Uint8Array;
  n: Uint8Array;
  t: Uint16Array;
}

export type Tables = readonly [matchLengths: Table, offsets: Table, literalLengths: Table];

/** For each code of a length, its further bits and what they are added to. */
function lengthCodes(plainCount: number, furtherBits: readonly number[]): { bits: Uint8Array; bases: Int32Array } {
  const bits = Uint8Array.of(...new Uint8Array(plainCount), ...furtherBits, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  const bases = new Int32Array(bits.length);
  for (let code = 1; code < bits.length; code++) bases[code] = Number(bases[code - 1]) + 2 ** Number(bits[code - 1]);
  return { bits, bases };
}

const literalCodes = /* @__PURE__ */ once(() => lengthCodes(16, [1, 1, 1, 1, 2, 2, 3, 3, 4, 6]));
const matchCodes = /* @__PURE__ */ once(() => lengthCodes(32, [1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5]));

/** Up to 24 bits, from a position in bits. Before the start they mean nothing. */
function bitsAt(body: DataView, position: number, count: number): number {
  return (body.getInt32(Math.max(position, 0) >> 3, true) >> (position & 7)) & ((1 << count) - 1);
}

function wideBitsAt(body: DataView, position: number, count: number): number {
  if (count <= 24) return bitsAt(body, position, count);
  return bitsAt(body, position, 16) | (bitsAt(body, position + 16, count - 16) << 16);
}

/** How many literals a block has, and where they end. */
function literalsOf(body: DataView): { count: number; end: number } {
  const [kind, format] = [bitsAt(body, 0, 2), bitsAt(body, 2, 2)];
  if (kind >= 2) {
    const width = 6 + 4 * Math.max(format, 1);
    return { count: bitsAt(body, 4, width), end: (4 + 2 * width) / 8 + bitsAt(body, 4 + width, width) };
  }
  const headerSize = format & 1 ? (format + 3) / 2 : 1;
  const count = format & 1 ? bitsAt(body, 4, 8 * headerSize - 4) : bitsAt(body, 3, 5);
  return { count, end: headerSize + (kind === 0 ? count : 1) };
}

function sequenceCountAt(body: DataView, at: number): number {
  const first = bitsAt(body, 8 * at, 8);
  if (first < 128) return first;
  return first < 255 ? ((first - 128) << 8) + bitsAt(body, 8 * at + 8, 8) : 0x7f00 + bitsAt(body, 8 * at + 8, 16);
}

function nextState({ n, t }: Table, state: number, body: DataView, position: number): number {
  return (t[state] as number) + bitsAt(body, position, n[state] as number);
}

/** fzstd reads a distance from one word, and would drop the bits that lie beyond it. */
function refuseCutDistance(body: DataView, position: number, count: number): void {
  const beyond = count + (position & 7) - 32;
  if (beyond <= 0 || bitsAt(body, (position & ~7) + 32, beyond) === 0) return;
  throw new LzmaError("UNSUPPORTED", "The zstd data is damaged, or has matches from over 64 MiB back, as with --long");
}

function reachesOutside(): LzmaError {
  return new LzmaError("CORRUPT", "The zstd data is damaged, or needs a dictionary: a match lies before its start");
}

/** A match's distance, which becomes the first of the three `recent` ones. A value up to 3 picks one of those. */
function takeDistance(value: number, hasLiterals: boolean, recent: Int32Array): number {
  const pick = value > 3 ? 4 : value - Number(hasLiterals);
  if (pick === 0) return recent[0] as number;
  const distance = pick === 4 ? value - 3 : pick === 3 ? (recent[0] as number) - 1 : (recent[pick] as number);
  if (pick > 1) recent[2] = recent[1] as number;
  recent[1] = recent[0] as number;
  recent[0] = distance;
  return distance;
}

/** What the earlier blocks have left. */
export interface History {
  size: number;
  distances: Int32Array;
}

/**
 * Whether the sequences of a compressed block, with its header, keep within its literals and a block's size. Throws if
 * one reaches beyond the history.
 */
export function sequencesFit(block: Uint8Array, [matches, offsets, literals]: Tables, history: History): boolean {
  const recent = history.distances.slice();
  let written = history.size;
  const bytes = block.subarray(BLOCK_HEADER_SIZE);
  const body = viewOf(concatBytes([bytes, new Uint8Array(4)]));
  const { count, end } = literalsOf(body);
  const [literalCode, matchCode] = [literalCodes(), matchCodes()];
  // The bits are read backwards, from below the last one that is set.
  const start = 8 * (bytes.length - 1) + 31 - Math.clz32(bytes.at(-1) ?? 0);
  let position = start - literals.b - offsets.b - matches.b;
  let literalState = bitsAt(body, start - literals.b, literals.b);
  let offsetState = bitsAt(body, position + matches.b, offsets.b);
  let matchState = bitsAt(body, position, matches.b);
  let literalsLeft = count;
  let room = MAX_BLOCK_SIZE - count;
  for (let left = sequenceCountAt(body, end); left > 0; left--) {
    const offsetBits = offsets.s[offsetState] as number;
    position -= offsetBits;
    if (offsetBits > 25) refuseCutDistance(body, position, offsetBits);
    const offset = ((1 << offsetBits) | wideBitsAt(body, position, offsetBits)) >>> 0;

    const match = matches.s[matchState] as number;
    const literal = literals.s[literalState] as number;
    const matchBits = matchCode.bits[match];
    const literalBits = literalCode.bits[literal];
    if (matchBits === undefined || literalBits === undefined) return false;
    position -= matchBits + literalBits;
    const matchLength =
      MIN_MATCH + (matchCode.bases[match] as number) + bitsAt(body, position + literalBits, matchBits);
    const literalLength = (literalCode.bases[literal] as number) + bitsAt(body, position, literalBits);
    room -= matchLength;
    literalsLeft -= literalLength;
    if (position < 0 || room < 0 || literalsLeft < 0 || offsetBits > 31) return false;
    const distance = takeDistance(offset, literalLength > 0, recent);
    if (distance <= 0 || distance > written + literalLength) throw reachesOutside();
    written += literalLength + matchLength;

    position -= literals.n[literalState] as number;
    literalState = nextState(literals, literalState, body, position);
    position -= matches.n[matchState] as number;
    matchState = nextState(matches, matchState, body, position);
    position -= offsets.n[offsetState] as number;
    offsetState = nextState(offsets, offsetState, body, position);
  }
  return true;
}
