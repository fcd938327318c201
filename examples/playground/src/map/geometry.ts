import type { XzExtent, XzLayout } from "xzkit";

/** The two sides of the map: the uncompressed data, and the file. */
export type Side = "uncompressed" | "compressed";

/** A range of bytes. */
export interface Span {
  start: number;
  end: number;
}

/** The bytes in sight on each side. */
export type Viewport = Record<Side, Span>;

/** Where a Stream or a Block lies on one side. */
export function spanOf(extent: XzExtent, side: Side): Span {
  const start = extent[`${side}Offset`];
  return { start, end: start + extent[`${side}Size`] };
}

/** The index of the last extent that starts at or before `offset`, or 0. */
export function indexAt(extents: readonly XzExtent[], side: Side, offset: number): number {
  let low = 0;
  for (let high = extents.length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (spanOf(extents[middle] as XzExtent, side).start <= offset) low = middle;
    else high = middle;
  }
  return low;
}

/** The view of `shown` Blocks from the index `first` on. At the ends it takes in the file's header and footer. */
export function viewportOf({ blocks, size, compressedSize }: XzLayout, first: number, shown: number): Viewport {
  const along = (side: Side, total: number): Span => ({
    start: first === 0 ? 0 : (blocks[first]?.[`${side}Offset`] ?? 0),
    end: blocks[first + shown]?.[`${side}Offset`] ?? total,
  });
  return { uncompressed: along("uncompressed", size), compressed: along("compressed", compressedSize) };
}

/**
 * The extents in sight, but only one for each of `columns` equal parts of the view. So the work follows the width of
 * the picture, however many Blocks there are.
 */
export function visible<Extent extends XzExtent>(
  extents: readonly Extent[],
  side: Side,
  { start, end }: Span,
  columns: number,
): Extent[] {
  const found = new Set<Extent | undefined>();
  for (let column = 0; column < columns; column++) {
    found.add(extents[indexAt(extents, side, start + ((column + 0.5) / columns) * (end - start))]);
  }
  return [...found].filter((extent) => extent !== undefined);
}
