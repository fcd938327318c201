import type { Steps } from "@xzkit/core";
import { literalBitsOf } from "../model.js";
import type { Batch, Segment } from "./batches.js";
import { STEP_SIZE } from "./window.js";
import type { Workspace } from "./workspace.js";

/** The tables for short matches start a segment with this many of the positions before it. */
const PRIMED_SIZE = 8 << 10;
/** If matches cover less of a batch than this, the next may be noise. */
const BARREN_SHARE = 1 / 32;

/** What a batch has become. Its sequences are in the kernel. */
export interface Parse {
  start: number;
  /** Its last match may reach beyond the batch. */
  end: number;
  /** The bytes that the sequences take. */
  size: number;
  /** Set if it could not shrink, and was taken as literals without a search. */
  isNoise: boolean;
}

/** Which of the trees one thread keeps. */
export interface Share {
  index: number;
  count: number;
}

/** Keeps the match finder's tables, and turns batches into sequences. The kernel must hold each batch's hints. */
export class BatchParser {
  readonly #space: Workspace;
  #position = 0;
  #literalCoders = 0;
  #wasBarren = false;

  constructor(space: Workspace) {
    this.#space = space;
  }

  /** Links are written before they are read, so only the heads need clearing. `spare` bytes may follow the tables. */
  *setUp({ index, count }: Share, spare = 0): Steps<void> {
    const space = this.#space;
    const { headBits, search } = space.plan;
    const [first, end] = [index, index + 1].map((part) => Math.floor((2 ** headBits * part) / count)) as [
      number,
      number,
    ];
    const addressOfHead = (head: number): number => space.addressOf("heads") + head * search.structure.headSize;
    space.kernel.exports.setShare(first, end - first);
    space.kernel.exports.resetEntered();
    yield* space.claim(space.addressOf("end") + spare, addressOfHead(first), addressOfHead(end));
  }

  /** Follows the window, which has moved down by `shift`. */
  *rebase(shift: number): Steps<void> {
    const space = this.#space;
    space.kernel.exports.rebaseEntered(shift);
    if (!space.plan.search.structure.holdsAddresses) return;
    for (let at = space.addressOf("heads"), end = space.addressOf("end"); at < end; at += STEP_SIZE) {
      space.kernel.exports.rebaseTables(at, Math.min(at + STEP_SIZE, end), shift);
      yield;
    }
  }

  /** Trees must have listed the matches of the selected batch. */
  parse(batch: Batch): Parse {
    const { kernel, window, plan } = this.#space;
    const { exports } = kernel;
    exports.openBatch();
    if (batch.isHistory) {
      // Rows and chains fill as the parser goes, but it never comes here.
      if (!plan.search.structure.searchesAhead) exports.enterUpTo(window.addressOf(batch.end));
      return { start: batch.end, end: batch.end, size: 0, isNoise: false };
    }
    if (batch.opens) this.#open(batch.opens, batch.start);

    const start = this.#position;
    const address = window.addressOf(start);
    const isNoise = this.#wasBarren && start < batch.end && exports.isNoise(address, this.#literalCoders) !== 0;
    const end = isNoise ? exports.parseAsLiterals(address) : exports.parse(address, plan.search.mode !== "fast");
    this.#position = window.positionOf(end);
    this.#wasBarren = exports.matchedBytes() < (batch.end - start) * BARREN_SHARE;
    return { start, end: this.#position, size: exports.endSequences(), isNoise };
  }

  /** Forgets all that the parser knew, so that it does not matter which thread parsed what before. */
  #open({ guide, model }: Segment, start: number): void {
    if (guide === undefined) return;
    const { kernel, window, plan } = this.#space;
    kernel.exports.loadGuide(this.#space.snapshotAddress(guide));
    if (plan.search.structure.searchesAhead || this.#position === 0) {
      kernel.exports.primeNearTables(window.addressOf(Math.max(start - PRIMED_SIZE, 0)));
    }
    this.#position = start;
    this.#literalCoders = 1 << literalBitsOf(model);
    this.#wasBarren = false;
  }
}
