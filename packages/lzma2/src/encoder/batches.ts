// The input is cut into batches, and these are grouped into segments. Every cut depends only on the data and its
// flushes, and so does the output.
import type { Model } from "../model.js";
import { BATCH_SIZE } from "./kernel.js";

/** The parser's longest step: a match, a literal and another match. */
const LOOKAHEAD = 2 * 273 + 1;
export const SEGMENT_SIZE: number = 256 << 10;
/** A segment is guided by the coder's model from up to this many segments before, so as many can be parsed at once. */
export const GUIDE_LAG: number = 8;

export interface Segment {
  /** The coder takes a snapshot under this number as it comes to the segment. */
  number: number;
  /** The snapshot that guides it. Without one the parser goes on from the segment before. */
  guide: number | undefined;
  model: Model;
}

export interface Batch {
  start: number;
  end: number;
  /** The end of the data that its matches may cover. */
  dataEnd: number;
  /** Set for bytes that need no coding, such as a preset dictionary, which the finder must still learn. */
  isHistory: boolean;
  /** The segment that it is the first batch of. */
  opens: Segment | undefined;
  closesSegment: boolean;
}

export class BatchCutter {
  /** Where the next batch starts. */
  position = 0;
  readonly #historyEnd: number;
  readonly #areIndependent: boolean;
  #segmentEnd = 0;
  #segmentCount = 0;
  /** The first segment since the last flush. Before it the coder has caught up, so it gets the present model. */
  #firstFresh = 0;

  /** Segments are independent if the parser needs nothing from the one before. */
  constructor(historyEnd: number, areIndependent: boolean) {
    this.#historyEnd = historyEnd;
    this.#areIndependent = areIndependent;
  }

  /** The next batch, if enough has come to tell where it ends. `isComplete` says that a flush or the end follows. */
  next(available: number, isComplete: boolean, model: Model): Batch | undefined {
    const start = this.position;
    const isHistory = start < this.#historyEnd;
    const limit = isHistory ? this.#historyEnd : available;
    const end = Math.min(start + BATCH_SIZE, limit);
    if (start === available || (end + LOOKAHEAD > available && !isComplete)) return undefined;

    const opens = start === this.#segmentEnd ? this.#open(model) : undefined;
    if (end === limit) {
      this.#segmentEnd = end;
      this.#firstFresh = this.#segmentCount;
    }
    this.position = end;
    const dataEnd = Math.min(end + LOOKAHEAD, available);
    return { start, end, dataEnd, isHistory, opens, closesSegment: end === this.#segmentEnd };
  }

  #open(model: Model): Segment {
    const number = this.#segmentCount++;
    const lagging = this.#areIndependent ? Math.max(this.#firstFresh + 1, number - GUIDE_LAG + 1) : undefined;
    this.#segmentEnd = this.position + SEGMENT_SIZE;
    return { number, guide: number === this.#firstFresh ? number : lagging, model };
  }
}
