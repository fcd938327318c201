import type { Steps } from "@xzkit/core";
import { BatchParser, type Parse } from "./batch-parser.js";
import type { Batch } from "./batches.js";
import type { Workspace } from "./workspace.js";

/** Turns batches into sequences, in their order. */
export interface Parsing {
  /** How many batches it likes to know of at once. */
  readonly foresight: number;
  setUp(): Steps<void>;
  /** Announces the next batch, which is selected and has its hints in the kernel. */
  announce(batch: Batch): void;
  /** Whether the oldest announced batch can be loaded. The snapshot for its segment has been taken. */
  isReady(batch: Batch): boolean;
  /** Puts the sequences of that batch in the kernel, where it is selected. */
  load(batch: Batch): Steps<Parse>;
  /** Follows the window, which has moved down by `shift`. */
  rebase(shift: number): Steps<void>;
  dispose(): void;
}

/** Does all on this thread. */
export class LocalParsing implements Parsing {
  readonly foresight = 1;
  readonly #space: Workspace;
  readonly #parser: BatchParser;

  constructor(space: Workspace) {
    this.#space = space;
    this.#parser = new BatchParser(space);
  }

  setUp(): Steps<void> {
    return this.#parser.setUp({ index: 0, count: 1 });
  }

  announce(): void {}

  isReady(): boolean {
    return true;
  }

  *load(batch: Batch): Steps<Parse> {
    if (this.#space.plan.search.structure.searchesAhead) {
      this.#space.kernel.exports.searchTrees();
      yield;
    }
    return this.#parser.parse(batch);
  }

  rebase(shift: number): Steps<void> {
    return this.#parser.rebase(shift);
  }

  dispose(): void {}
}
