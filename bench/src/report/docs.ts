import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drawChart } from "./chart.js";
import { renderFindings } from "./markdown.js";
import type { Results } from "./results.js";

const CHART = "speed-vs-size.svg";
const START = "<!-- bench:start -->";
const END = "<!-- bench:end -->";

const METHOD = `\`npm run bench -- --write\` measures and writes this section. The corpus is five real files from npm, 59.7 MB
in all: JavaScript, an x86-64 executable, JSON, English text and greyscale pixels. Contenders take turns on each file,
and every output is verified. Commands are timed as whole processes, less the time to launch an empty one. Packages are
timed warm and in memory, each in a process of its own, so their peak memory includes Node, the input and the output.
Trust the ratios more than the times.`;

function renderResults(results: Results, order: readonly string[], hasChart: boolean): string {
  const sections = order.flatMap((name) => results[name] ?? []);
  const machine = sections[0]?.machine;
  return [
    "## Measurements",
    METHOD,
    machine,
    ...(hasChart ? [`![Compression speed against size](${CHART})`] : []),
    ...sections.flatMap((section) => [
      renderFindings(section),
      ...(section.machine === machine ? [] : [`Measured on ${section.machine}`]),
    ]),
  ].join("\n\n");
}

function replaceMarked(page: string, content: string): string {
  const marked = `${START}\n\n${content}\n\n${END}`;
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 && end < 0) return `${page.trimEnd()}\n\n${marked}\n`;
  if (start < 0 || end < start) throw new Error(`performance.md must have ${START} and then ${END}, or neither`);
  return page.slice(0, start) + marked + page.slice(end + END.length);
}

/** Rewrites the marked section of performance.md in `folder`, and the chart beside it. */
export function writeDocs(folder: string, results: Results, order: readonly string[]): void {
  if (!order.some((name) => name in results)) throw new Error("Nothing has been measured yet");
  const path = join(folder, "performance.md");
  const page = existsSync(path) ? readFileSync(path, "utf8") : "# Performance";
  const points = Object.values(results).flatMap((section) => section.points ?? []);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, replaceMarked(page, renderResults(results, order, points.length > 0)));
  if (points.length > 0) writeFileSync(join(folder, CHART), drawChart(points));
}
