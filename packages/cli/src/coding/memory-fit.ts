import { type CompressOptions, decodeProperties, encodeProperties, encoderMemusage, formatSize } from "@xzkit/core";
import type { Reporter } from "../reporter.js";
import { MIB, mebibytes } from "../units.js";
import type { Filters } from "./chains.js";

/** Lowers the settings until one thread fits `memlimit`. The library itself drops further threads that do not. */
export class MemoryFit {
  readonly #limit: number;
  readonly #reporter: Reporter;

  constructor(limit: number, reporter: Reporter) {
    this.#limit = limit;
    this.#reporter = reporter;
  }

  fits(options: CompressOptions): boolean {
    return this.#limit === Infinity || encoderMemusage({ ...options, threads: 1 }) <= this.#limit;
  }

  /** The chain with the largest dictionary that fits, in whole MiB as in xz. Unchanged if none does. */
  shrink(options: CompressOptions, filters: Filters): Filters {
    const last = filters.at(-1);
    if (!last || this.fits({ ...options, filters })) return filters;
    // By way of the properties, since the size may come from a preset.
    const size = Number(last.dict_size ?? decodeProperties(last.id, encodeProperties(last)).dict_size);
    for (let smaller = (Math.ceil(size / MIB) - 1) * MIB; smaller >= MIB; smaller -= MIB) {
      const shrunk = [...filters.slice(0, -1), { ...last, dict_size: smaller }];
      if (!this.fits({ ...options, filters: shrunk })) continue;
      this.report(`Lowered the dictionary from ${mebibytes(size)} to ${mebibytes(smaller)}`);
      return shrunk;
    }
    return filters;
  }

  report(change: string): void {
    this.#reporter.note(`${change} to fit the memory limit of ${formatSize(this.#limit)}`);
  }

  enforce(options: CompressOptions): void {
    if (this.fits(options)) return;
    const needed = mebibytes(encoderMemusage({ ...options, threads: 1 }));
    throw new Error(`These settings need ${needed} of memory, over the limit of ${formatSize(this.#limit)}`);
  }
}
