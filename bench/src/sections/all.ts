import type { Findings } from "../report/findings.js";
import type { Workbench } from "../workbench.js";
import { archiveProcesses } from "./archive-processes.js";
import { archives } from "./archives.js";
import { codecs } from "./codecs.js";
import { cold } from "./cold.js";
import { creating, MATCHES } from "./creating.js";
import { curve } from "./curve.js";
import { decode } from "./decode.js";
import { incompressible, repetitive } from "./extremes.js";
import { filters } from "./filters.js";
import { kinds } from "./kinds.js";
import { load } from "./load.js";
import { memory } from "./memory.js";
import { messages } from "./messages.js";
import { oneBlock } from "./one-block.js";
import { parts } from "./parts.js";
import { encodeAtPreset, PLANS } from "./presets.js";
import { scaling } from "./scaling.js";
import { scalingArchives } from "./scaling-archives.js";
import { smallest } from "./smallest.js";
import { parallelBlocks } from "./threads.js";

type Section = (bench: Workbench) => Findings;

/** Every section by its name, in the order of running. */
export const SECTIONS: ReadonlyMap<string, Section> = new Map<string, Section>([
  ["decode", decode],
  ...PLANS.map((plan): [string, Section] => [`preset-${plan.preset}`, (bench) => encodeAtPreset(bench, plan)]),
  ["curve", curve],
  ["kinds", kinds],
  ["smallest", smallest],
  ["incompressible", incompressible],
  ["repetitive", repetitive],
  ["filters", filters],
  ["codecs", codecs],
  ["blocks", parallelBlocks],
  ["parts", parts],
  ["one-block", oneBlock],
  ["cold", cold],
  ["messages", messages],
  ["load", load],
  ["memory", memory],
  ["scaling", scaling],
  ["scaling-archives", scalingArchives],
  ["archives", archives],
  ...MATCHES.map((match): [string, Section] => [`creating-${match.level}`, (bench) => creating(bench, match)]),
  ["archive-processes", archiveProcesses],
]);

/** The sections that help to choose a library, in the order of the docs. The others watch over targets. */
export const PUBLISHED: readonly string[] = [
  "decode",
  "cold",
  "preset-1",
  "preset-6",
  "load",
  "archive-processes",
  "creating-5",
];
