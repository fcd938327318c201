// Joins free blocks that touch. Meanwhile each is a span: a mark, its size in units, and the next span.
import { CLASS_COUNT, freeSpan, hasFree, popFree, UNIT, unitsOf } from "./free-lists";

/** A block in use starts with an address or zero, never with this. */
const FREE_MARK: u32 = 0xffffffff;
const SIZE: usize = 4;
const NEXT: usize = 8;
const MAX_SPAN_UNITS: u32 = 0xffff;

/** Empties the free lists into one chain, in which the block taken last comes first. */
function gatherSpans(): usize {
  let first: usize = 0;
  for (let sizeClass: u32 = 0; sizeClass < CLASS_COUNT; sizeClass++) {
    while (hasFree(sizeClass)) {
      const span = popFree(sizeClass);
      store<u32>(span, FREE_MARK);
      store<u32>(span, unitsOf(sizeClass), SIZE);
      store<usize>(span, first, NEXT);
      first = span;
    }
  }
  return first;
}

/** Extends a span over those that follow it in memory, which are left with a size of zero. */
function absorbNeighbours(span: usize, unused: usize): void {
  let units = load<u32>(span, SIZE);
  while (units > 0) {
    const neighbour = span + units * UNIT;
    if (neighbour === unused || load<u32>(neighbour) !== FREE_MARK) break;
    if (units + load<u32>(neighbour, SIZE) > MAX_SPAN_UNITS) break;
    units += load<u32>(neighbour, SIZE);
    store<u32>(neighbour, 0, SIZE);
  }
  store<u32>(span, units, SIZE);
}

/** `unused` is the start of the memory that no block has had yet, whose bytes mean nothing, or zero if none is left. */
export function coalesce(unused: usize): void {
  const first = gatherSpans();
  for (let span = first; span; span = load<usize>(span, NEXT)) absorbNeighbours(span, unused);
  // Freeing writes only the first word of a unit, so the chain stays whole.
  for (let span = first; span; span = load<usize>(span, NEXT)) freeSpan(span, load<u32>(span, SIZE));
}
