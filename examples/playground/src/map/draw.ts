import type { XzBlock, XzExtent, XzLayout } from "xzkit";
import { type Side, spanOf, type Viewport, visible } from "./geometry.js";

/** The top and bottom of each band, as shares of the height. */
const BANDS = { uncompressed: [0, 0.24], compressed: [0.64, 0.88], streams: [0.92, 1] } as const;
/** Narrower Blocks and Streams merge into one tint, since stripes so fine would only be moiré. */
const MIN_DISTINCT_PIXELS = 4;

/** Draws the data above and the file below, each to its own scale, with a ribbon from each Block to its bytes. */
export function drawMap(canvas: HTMLCanvasElement, layout: XzLayout, view: Viewport, selected?: XzBlock): void {
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = Object.assign(canvas, { width, height }).getContext("2d");
  if (!pen) return;
  const style = getComputedStyle(canvas);

  const edges = (extent: XzExtent, side: Side): [left: number, right: number] => {
    const { start, end } = spanOf(extent, side);
    const scale = width / (view[side].end - view[side].start || 1);
    return [Math.round((start - view[side].start) * scale), Math.round((end - view[side].start) * scale)];
  };
  const bar = (extent: XzExtent, side: Side, band: keyof typeof BANDS, colour: string, leastWidth = 1): void => {
    const [left, right] = edges(extent, side);
    const [top, bottom] = BANDS[band];
    pen.fillStyle = style.getPropertyValue(colour);
    pen.fillRect(
      Math.min(left, width - leastWidth),
      top * height,
      Math.max(right - left, leastWidth),
      (bottom - top) * height,
    );
  };
  const ribbon = (block: XzBlock, colour: string): void => {
    const [top, bottom] = [BANDS.uncompressed[1] * height, BANDS.compressed[0] * height];
    const middle = (top + bottom) / 2;
    const [dataLeft, dataRight] = edges(block, "uncompressed");
    const [fileLeft, fileRight] = edges(block, "compressed");
    pen.beginPath();
    pen.moveTo(dataLeft, top);
    pen.bezierCurveTo(dataLeft, middle, fileLeft, middle, fileLeft, bottom);
    pen.lineTo(Math.max(fileRight, fileLeft + 1), bottom);
    pen.bezierCurveTo(fileRight, middle, dataRight, middle, Math.max(dataRight, dataLeft + 1), top);
    pen.fillStyle = style.getPropertyValue(colour);
    pen.globalAlpha = 0.3;
    pen.fill();
    pen.globalAlpha = 1;
    pen.strokeStyle = pen.fillStyle;
    if (block === selected) pen.stroke();
  };
  const isDistinct = (extent: XzExtent, side: Side): boolean => {
    const [left, right] = edges(extent, side);
    return right - left >= MIN_DISTINCT_PIXELS;
  };
  const shade = (extent: XzExtent, side: Side, colour: string): string => {
    if (!isDistinct(extent, side)) return "--crowded";
    return extent.number % 2 === 0 ? `${colour}-other` : colour;
  };

  // What no Block covers of a Stream is its framing, and what no Stream covers is Stream Padding.
  for (const stream of visible(layout.streams, "compressed", view.compressed, width)) {
    bar(stream, "compressed", "compressed", "--framing");
    bar(stream, "compressed", "streams", shade(stream, "compressed", "--stream"));
  }
  for (const side of ["uncompressed", "compressed"] as const) {
    for (const block of visible(layout.blocks, side, view[side], width)) {
      bar(block, side, side, shade(block, side, "--block"));
      if (side === "uncompressed" && block !== selected && isDistinct(block, side)) {
        ribbon(block, shade(block, side, "--block"));
      }
    }
    if (selected) bar(selected, side, side, "--selected", 2);
  }
  if (selected) ribbon(selected, "--selected");
}
