import type { FileFacts, Totals } from "./facts.js";

/** One of the forms of --list. Each member gives lines. */
export interface Style {
  /** `number` counts the files that were tried, from 1. `isFirst` is set for the first that could be read. */
  file(name: string, facts: FileFacts, place: { number: number; isFirst: boolean }): string[];
  totals(totals: Totals): string[];
}
