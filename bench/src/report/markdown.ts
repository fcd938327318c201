import type { Findings, Target } from "./findings.js";

/** A Markdown table, padded so that it reads in a terminal too. All columns but the first align to the right. */
export function table([heading = [], ...rows]: string[][]): string {
  const widths = heading.map((_, column) => Math.max(3, ...[heading, ...rows].map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  const line = (row: string[]): string[] =>
    widths.map((width, column) => (row[column] ?? "")[column === 0 ? "padEnd" : "padStart"](width));
  return [heading, rule, ...rows].map((row) => `| ${line(row).join(" | ")} |`).join("\n");
}

export function targetTable(targets: readonly Target[]): string {
  const rows = targets.map(({ subject, measured, bound, isMet }) => [subject, measured, bound, isMet ? "yes" : "NO"]);
  return table([["Target", "Measured", "Bound", "Met"], ...rows]);
}

export function renderFindings(findings: Findings): string {
  return [`### ${findings.title}`, findings.method, table(findings.table)].join("\n\n");
}
