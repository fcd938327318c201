import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CORPUS, fetchSource, type Sample, type SourceName } from "./corpus.js";
import type { Roster } from "./peers.js";
import type { Standing } from "./race.js";

/** What the sections of one run share. */
export class Workbench {
  readonly roster: Roster;
  /** xz's standing at each preset that this run has measured, to spare a later section the wait. */
  readonly xzStandings = new Map<string, Standing>();
  readonly #folder = mkdtempSync(join(tmpdir(), "xzkit-bench-"));
  readonly #sizeLimit: number;

  constructor(roster: Roster, sizeLimit: number) {
    this.roster = roster;
    this.#sizeLimit = sizeLimit;
  }

  /** A size, cut down in a trial run. */
  limit(size: number): number {
    return Math.min(size, this.#sizeLimit);
  }

  scratch(name: string): string {
    return join(this.#folder, name);
  }

  sample(name: string, bytes: Uint8Array): Sample {
    const path = this.scratch(`${name}.sample`);
    writeFileSync(path, bytes);
    return { name, path, bytes };
  }

  source(name: SourceName): Sample {
    return this.sample(name, fetchSource(name).subarray(0, this.#sizeLimit));
  }

  corpus(): Sample[] {
    return CORPUS.map((name) => this.source(name));
  }

  close(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
