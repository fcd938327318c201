import type { FileFacts, Totals } from "./facts.js";

/** One of the forms of --list. Each member gives lines. */
export interface Style {
  /** Comes before each file, readable or not. `number` counts them from 1. */
  title?(name: string, number: number): string[];
  /** `isFirst` is set for the first file that could be read. */
  file(name: string, facts: FileFacts, isFirst: boolean): string[];
  totals(totals: Totals): string[];
}
