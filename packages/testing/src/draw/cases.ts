import { formatSize, LzmaError } from "@xzkit/core";
import * as fc from "fast-check";
import type { Case } from "../checks/check.js";
import type { Settings } from "../options.js";
import type { Subject } from "../subject.js";
import { drawData } from "./data.js";
import { type Dict, drawOptions } from "./schema.js";
import { narrowed } from "./sources.js";

/** Data with options that pass the filter's schema and fit the memory budget. */
export function drawCases(subject: Subject, settings: Settings): fc.Arbitrary<Case> {
  const { generators, adapt, memoryBudget } = settings;

  function isAffordable(options: Dict): boolean {
    try {
      return Math.max(subject.memusage(options, "encoder"), subject.memusage(options, "decoder")) <= memoryBudget;
    } catch {
      // Left in, for the check of memusage to shrink and report.
      return true;
    }
  }

  const candidates = fc
    .tuple(drawOptions(subject.filter.options, generators), drawData(settings))
    .map(([options, data]) => ({ options: adapt ? adapt({ ...options }, data) : options, data }));
  const valid = narrowed(candidates, ({ options }) => subject.accepts(options));
  if (!valid) {
    throw new LzmaError(
      "OPTIONS",
      "The schema refuses all the options that were drawn: guide them with generators or adapt",
    );
  }
  const affordable = narrowed(valid, ({ options }) => isAffordable(options));
  if (affordable) return affordable;
  const budget = formatSize(memoryBudget);
  throw new LzmaError("OPTIONS", `All the options that were drawn need more than the memoryBudget of ${budget}`);
}
