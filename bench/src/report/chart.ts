import type { Point } from "./findings.js";

const [WIDTH, HEIGHT] = [800, 460];
const PLOT = { left: 60, right: 640, top: 20, bottom: 410 };
/** Okabe and Ito's palette, which stays distinct to colour-blind readers. */
const COLOURS = ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];

interface Axis {
  ticks: number[];
  place(value: number): number;
}

function axis(ticks: number[], from: number, to: number, warp: (value: number) => number): Axis {
  const [low, high] = [warp(Math.min(...ticks)), warp(Math.max(...ticks))];
  return { ticks, place: (value) => Math.round(from + ((warp(value) - low) / (high - low)) * (to - from)) };
}

/** The run of `candidates` that just encloses `values`. */
function enclosing(candidates: number[], values: number[]): number[] {
  const first = candidates.findLastIndex((tick) => tick < Math.min(...values));
  const last = candidates.findIndex((tick) => tick > Math.max(...values));
  return candidates.slice(Math.max(first, 0), last < 0 ? undefined : last + 1);
}

function text(x: number, y: number, content: string | number, attributes = ""): string {
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${content}</text>`;
}

function grid(x: Axis, y: Axis): string[] {
  const { left, right, top, bottom } = PLOT;
  const line = (path: string): string => `<path d="${path}" stroke="#ddd"/>`;
  return [
    ...x.ticks.map((tick) => line(`M${x.place(tick)} ${top}V${bottom}`)),
    ...y.ticks.map((tick) => line(`M${left} ${y.place(tick)}H${right}`)),
    ...x.ticks.map((tick) => text(x.place(tick), bottom + 18, tick, 'text-anchor="middle"')),
    ...y.ticks.map((tick) => text(left - 8, y.place(tick) + 4, `${tick}%`, 'text-anchor="end"')),
    text(
      (left + right) / 2,
      HEIGHT - 10,
      "Compression speed on one core, MB/s (right is faster)",
      'text-anchor="middle"',
    ),
    text(-(top + bottom) / 2, 16, "Compressed size (lower is smaller)", 'text-anchor="middle" transform="rotate(-90)"'),
  ];
}

function series(name: string, points: Point[], index: number, x: Axis, y: Axis): string[] {
  const colour = COLOURS[index % COLOURS.length];
  const marks = points.map((point) => ({ ...point, x: x.place(point.megabytesPerSecond), y: y.place(point.percent) }));
  const legendY = PLOT.top + 10 + 22 * index;
  return [
    `<g fill="${colour}">`,
    `<polyline points="${marks.map((mark) => `${mark.x},${mark.y}`).join(" ")}" fill="none" stroke="${colour}"/>`,
    ...marks.map((mark) => `<circle cx="${mark.x}" cy="${mark.y}" r="4"/>${text(mark.x + 5, mark.y - 6, mark.preset)}`),
    `<circle cx="${PLOT.right + 24}" cy="${legendY}" r="4"/>${text(PLOT.right + 34, legendY + 4, name)}`,
    "</g>",
  ];
}

/** An SVG of speed against size, with a line through each contender's presets. */
export function drawChart(points: readonly Point[]): string {
  const speeds = [0.01, 0.1, 1, 10, 100, 1000].flatMap((power) => [power, 2 * power, 5 * power]);
  const percents = Array.from({ length: 102 }, (_, percent) => percent);
  const speedTicks = enclosing(
    speeds,
    points.map((point) => point.megabytesPerSecond),
  );
  const percentTicks = enclosing(
    percents,
    points.map((point) => point.percent),
  );
  const x = axis(speedTicks, PLOT.left, PLOT.right, Math.log);
  const y = axis(percentTicks, PLOT.bottom, PLOT.top, (percent) => percent);
  const names = [...new Set(points.map((point) => point.contender))];
  const pointsOf = (name: string): Point[] => points.filter((point) => point.contender === name);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    "<title>Compression speed against compressed size, for each preset of xzkit and its peers</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...grid(x, y),
    ...names.flatMap((name, index) => series(name, pointsOf(name), index, x, y)),
    "</svg>\n",
  ].join("\n");
}
