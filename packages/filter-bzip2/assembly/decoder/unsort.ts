// The inverse Burrows-Wheeler transform. Following the links from row to row misses the cache at every step, so:
// 1. Every 256th row starts a segment of the text, which goes on until a link leads to another such row.
// 2. Several cursors walk a segment each, side by side, so that their misses overlap.
// 3. The segments are joined in order. What the cursors left is walked then.
import { COLUMN, COUNTS, CURSORS, linksOf, SEGMENTS, textOf } from "./layout";

const SPACING_BITS: u32 = 8;
const SPACING: u32 = 1 << SPACING_BITS;
const CURSOR_COUNT: u32 = 12;
/** Long loops return this often, which lets the engine swap in optimised code. */
const SLICE: u32 = 1 << 14;

/** The part of a segment that a cursor has walked. @unmanaged */
class Segment {
  /** Its bytes lie in COLUMN, CURSOR_COUNT apart, from `start` and before `end`. */
  start: usize;
  end: usize;
  /** The row after those. It still belongs to this segment. */
  row: u32;
}

/** @unmanaged */
class Cursor {
  row: u32;
  segment: Segment;
}

/** For each row, the next row above the first byte of this one. */
let links: usize = 0;
/** The low bits of the rows that start a segment. */
let phase: u32 = 0;
let segmentCount: u32 = 0;
let nextSegment: u32 = 0;

/** @inline */
function segmentAt(index: u32): Segment {
  return changetype<Segment>(SEGMENTS + (index << 4));
}

/** @inline */
function cursorAt(index: u32): Cursor {
  return changetype<Cursor>(CURSORS + (index << 3));
}

function linkRows(from: u32, to: u32): void {
  for (let row = from; row < to; row++) {
    const byte = <u32>load<u8>(row, COLUMN);
    const link = load<usize>(byte << 2, COUNTS);
    store<usize>(byte << 2, link + 4, COUNTS);
    store<u32>(link, (row << 8) | byte);
  }
}

function link(size: u32): void {
  for (let entry = COUNTS, first = links; entry < COUNTS + 256 * 4; entry += 4) {
    const count = load<u32>(entry);
    store<usize>(entry, first);
    first += count << 2;
  }
  for (let row: u32 = 0; row < size; row += SLICE) linkRows(row, min(row + SLICE, size));
}

/** @inline */
function takeSegment(cursor: Cursor, start: usize): void {
  const segment = segmentAt(nextSegment++);
  segment.start = start;
  cursor.segment = segment;
  cursor.row = segment.row;
}

/** @inline */
function leaveSegment(cursor: Cursor, end: usize): void {
  cursor.segment.end = end;
  cursor.segment.row = cursor.row;
}

/** @inline */
function hasSegmentsForAll(): bool {
  return nextSegment + CURSOR_COUNT <= segmentCount;
}

/** No row is visited twice, since the links are a permutation: the bytes fit in COLUMN whatever the input was. */
function advanceCursors(to: usize): usize {
  const rows = links;
  const startBits = phase;
  for (const end = to + SLICE; to < end && hasSegmentsForAll(); ) {
    for (let index: u32 = 0; index < CURSOR_COUNT; index++, to++) {
      const cursor = cursorAt(index);
      const entry = load<u32>(rows + (cursor.row << 2));
      store<u8>(to, entry);
      if (((entry >> 8) & (SPACING - 1)) !== startBits) {
        cursor.row = entry >> 8;
      } else {
        leaveSegment(cursor, to);
        takeSegment(cursor, to + CURSOR_COUNT);
      }
    }
  }
  return to;
}

function walkSegments(): void {
  for (let index: u32 = 0; index < segmentCount; index++) {
    const segment = segmentAt(index);
    segment.start = 0;
    segment.end = 0;
    segment.row = (index << SPACING_BITS) | phase;
  }
  nextSegment = 0;
  if (!hasSegmentsForAll()) return;
  let to = COLUMN;
  for (let index: u32 = 0; index < CURSOR_COUNT; index++) takeSegment(cursorAt(index), to + index);
  while (hasSegmentsForAll()) to = advanceCursors(to);
  for (let index: u32 = 0; index < CURSOR_COUNT; index++) leaveSegment(cursorAt(index), to + index);
}

function gather(segment: Segment, to: usize, end: usize): usize {
  const last = segment.end;
  for (let from = segment.start; from < last && to < end; from += CURSOR_COUNT) store<u8>(to++, load<u8>(from));
  return to;
}

/** Restores the text whose rotation is row `origin`, which must be below `size`. */
export function unsort(size: u32, origin: u32): void {
  links = linksOf(size);
  phase = origin & (SPACING - 1);
  segmentCount = (size - phase + SPACING - 1) >> SPACING_BITS;
  link(size);
  walkSegments();

  // The links of a periodic text lead back to the origin early, and its segments are then used again.
  let row = origin;
  for (let to = textOf(size), end = to + size; to < end; ) {
    const segment = segmentAt(row >> SPACING_BITS);
    to = gather(segment, to, end);
    row = segment.row;
    while (to < end) {
      const entry = load<u32>(links + (row << 2));
      store<u8>(to++, entry);
      row = entry >> 8;
      if ((row & (SPACING - 1)) === phase) break;
    }
  }
}
