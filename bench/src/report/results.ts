import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { resultsFile } from "../paths.js";
import type { Roster } from "../peers.js";
import { pinnedCore } from "../processes.js";
import type { Findings } from "./findings.js";

/** The latest findings of each section, by its name, with the machine that gave them. */
export type Results = Record<string, Findings & { machine: string }>;

export function describeMachine({ present, absent }: Roster): string {
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `${hardware}, ${type()} ${process.arch}, Node ${process.versions.node}.`,
    pinnedCore === undefined ? "One-core runs are not pinned." : "One-core runs are pinned with `taskset`.",
    `Peers: ${present.join(", ")}.`,
    ...(absent.length > 0 ? [`Absent, because they do not install or load there: ${absent.join(", ")}.`] : []),
  ].join(" ");
}

export function loadResults(): Results {
  return existsSync(resultsFile) ? JSON.parse(readFileSync(resultsFile, "utf8")) : {};
}

export function saveResult(name: string, result: Results[string]): void {
  writeFileSync(resultsFile, JSON.stringify({ ...loadResults(), [name]: result }, undefined, 1));
}
