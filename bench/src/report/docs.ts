import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drawChart } from "./chart.js";
import { renderFindings } from "./markdown.js";
import type { Results } from "./results.js";

const CHART = "speed-vs-size.svg";

const METHOD = `\`npm run bench -- --write\` measures and writes this section. The corpus is five real files from npm, 59.7 MB
in all: JavaScript, an x86-64 executable, JSON, English text and greyscale pixels. Contenders take turns on each file,
and every output is verified. Commands are timed as whole processes, less the time to launch an empty one. Packages are
timed warm and in memory, each in a process of its own, so their peak memory includes Node, the input and the output.
Trust the ratios more than the times.`;

const markOf = (name: string): string => `<!-- bench:${name} -->`;

/** What the page has between the mark of `name` and the next one. */
function partOf(page: string, name: string): string | undefined {
  return page.split(markOf(name))[1]?.split("<!-- bench:")[0]?.trim();
}

function renderSection(section: Results[string], heading: string): string {
  // The peers that follow may differ from run to run.
  const [platform = ""] = section.machine.split(". ");
  return renderFindings(section) + (heading.includes(platform) ? "" : `\n\nMeasured on ${platform}.`);
}

/**
 * Rewrites the marked part of performance.md in `folder`. A section without results keeps its table, and then the heading
 * and the chart stay too, since they speak for several sections.
 */
export function writeDocs(folder: string, results: Results, order: readonly string[]): void {
  const measured = order.flatMap((name) => results[name] ?? []);
  if (!measured[0]) throw new Error("Nothing has been measured yet");
  const path = join(folder, "performance.md");
  const page = readFileSync(path, "utf8");
  const [start, end] = [page.indexOf(markOf("start")), page.indexOf(markOf("end"))];
  if (start < 0 || end < start)
    throw new Error(`performance.md must have ${markOf("start")} and then ${markOf("end")}`);

  const isComplete = measured.length === order.length;
  const heading = isComplete
    ? ["## Measurements", METHOD, measured[0].machine, `![Compression speed against size](${CHART})`].join("\n\n")
    : (partOf(page, "start") ?? "");
  const sections = order.flatMap((name) => {
    const text = results[name] ? renderSection(results[name], heading) : partOf(page, name);
    return text ? [markOf(name), text] : [];
  });
  writeFileSync(path, page.slice(0, start) + [markOf("start"), heading, ...sections, page.slice(end)].join("\n\n"));
  const points = Object.values(results).flatMap((section) => section.points ?? []);
  if (isComplete) writeFileSync(join(folder, CHART), drawChart(points));
}
