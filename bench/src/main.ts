import { type Arguments, readArguments, USAGE } from "./arguments.js";
import { docsFolder } from "./paths.js";
import { findPeers } from "./peers.js";
import { writeDocs } from "./report/docs.js";
import type { Target } from "./report/findings.js";
import { renderFindings, targetTable } from "./report/markdown.js";
import { describeMachine, loadResults, saveResult } from "./report/results.js";
import { buildProbe } from "./run-probe.js";
import { PUBLISHED, SECTIONS } from "./sections/all.js";
import { Workbench } from "./workbench.js";

function complain(error: unknown, subject: string): void {
  console.error(`${subject}: ${error instanceof Error ? error.message : error}\n`);
  process.exitCode = 1;
}

function measure({ sections, onlyXz, sizeLimit }: Arguments): void {
  buildProbe();
  const bench = new Workbench(findPeers(onlyXz), sizeLimit);
  const machine = describeMachine(bench.roster);
  const targets: Target[] = [];
  console.log(`${machine}\n`);
  for (const [name, section] of SECTIONS) {
    if (!sections.includes(name)) continue;
    try {
      const findings = section(bench);
      console.log(`${renderFindings(findings)}\n`);
      if (findings.targets.length > 0) console.log(`${targetTable(findings.targets)}\n`);
      targets.push(...findings.targets);
      if (sizeLimit === Infinity) saveResult(name, { ...findings, machine });
    } catch (error) {
      // The sections take minutes, so the others still get their turn.
      complain(error, `The section ${name} failed`);
    }
  }
  bench.close();

  const missed = targets.filter(({ isMet }) => !isMet);
  console.log(
    `${targets.length - missed.length} of ${targets.length} targets met, in ${Math.round(process.uptime())} s.`,
  );
  if (missed.length > 0) console.log(`\n${targetTable(missed)}`);
}

function main(args: Arguments): void {
  if (args.sections.length > 0) measure(args);
  if (!args.write) return;
  if (process.exitCode) throw new Error("The docs are unchanged, because a section failed");
  writeDocs(docsFolder, loadResults(), PUBLISHED);
}

try {
  const args = readArguments();
  if (args.help) console.log(USAGE);
  else main(args);
} catch (error) {
  complain(error, "bench");
}
