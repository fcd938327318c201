import { type Action, type Buffers, type CoderContext, inputLeft, type Steps, takeInput } from "@xzkit/core";
import type { Model } from "../model.js";
import type { Parse } from "./batch-parser.js";
import { type Batch, BatchCutter } from "./batches.js";
import type { EncoderKernel } from "./kernel.js";
import { planMemory } from "./memory-plan.js";
import { checkFits } from "./memusage.js";
import type { Parsing } from "./parsing.js";
import type { Search } from "./search.js";
import { planWhole, provisionalSize, stage } from "./staging.js";
import { STEP_SIZE, type Window } from "./window.js";
import type { Workspace } from "./workspace.js";

interface Stage {
  space: Workspace;
  parsing: Parsing;
  cutter: BatchCutter;
  /** Set if the tables are for less than a dictionary, though more may come. Then only a flush moves the work on. */
  isProvisional: boolean;
}

/** Takes input into the window, and has it parsed a batch at a time, in steps that each take a few milliseconds. */
export class Feed {
  /** The batch whose sequences are in the kernel. */
  parse: Parse = { start: 0, end: 0, size: 0, isNoise: false };
  readonly #kernel: EncoderKernel;
  readonly #window: Window;
  readonly #search: Search;
  readonly #literalBits: number;
  readonly #context: CoderContext;
  /** Made once a dictionary's worth of input, a flush or the end has come. */
  #stage: Stage | undefined;
  readonly #announced: Batch[] = [];
  #lastSnapshot: Batch | undefined;
  /** Work that is begun, and comes before all else. */
  #chore: Steps<void> | undefined;

  constructor(kernel: EncoderKernel, window: Window, search: Search, literalBits: number, context: CoderContext) {
    this.#kernel = kernel;
    this.#window = window;
    this.#search = search;
    this.#literalBits = literalBits;
    this.#context = context;
  }

  /** Whether every position that has come is parsed, so that a flush leaves nothing under way. */
  get isIdle(): boolean {
    return !this.#stage || (this.#stage.cutter.position === this.#window.end && this.#announced.length === 0);
  }

  /** Takes a step towards the next parse, once the coder is through with the last. False if it must wait. */
  step(position: number, model: Model, io: Buffers, action: Action): boolean {
    if (this.#chore) {
      if (this.#chore.next().done) this.#chore = undefined;
      return true;
    }
    const window = this.#window;
    if (inputLeft(io) > 0 && window.room > 0) {
      if (!this.#stage) checkFits(this.#search, this.#literalBits, window.end + inputLeft(io));
      window.append(takeInput(io, Math.min(window.room, STEP_SIZE)));
      return true;
    }
    const isComplete = action !== "run" && inputLeft(io) === 0;
    if (this.#stage) return this.#work(this.#stage, model, io, isComplete);
    if (window.room > 0 && (!isComplete || window.end === position)) return false;
    this.#start(position, action);
    return true;
  }

  dispose(): void {
    this.#stage?.parsing.dispose();
  }

  #start(position: number, action: Action): void {
    const window = this.#window;
    const [search, literalBits] = [this.#search, this.#literalBits];
    const isWhole = window.room > 0 && action === "finish";
    // A stream that may go on fails now if it could not, and not halfway.
    checkFits(search, literalBits, isWhole ? window.end : Infinity);
    const size = window.room > 0 ? provisionalSize(window.end) : Infinity;
    const plan = isWhole ? planWhole(search, literalBits, position, window.end) : planMemory(search, literalBits, size);
    const isProvisional = !isWhole && size < search.dictionarySize;
    const expected = window.room > 0 ? window.end - position : Infinity;
    const { space, parsing } = stage(this.#kernel, window, plan, expected, this.#context);
    const cutter = new BatchCutter(position, plan.snapshotCount > 1);
    this.#stage = { space, parsing, cutter, isProvisional };
    this.#chore = this.#setUp(this.#stage);
  }

  *#setUp({ space, parsing }: Stage): Steps<void> {
    yield* space.claim(space.addressOf("near"), space.addressOf("landmarks"), space.addressOf("near"));
    yield* parsing.setUp();
  }

  /** The window has no room, or there is no input. */
  #work(stage: Stage, model: Model, io: Buffers, isComplete: boolean): boolean {
    const { space, parsing, cutter } = stage;
    if (stage.isProvisional && !isComplete) {
      if (inputLeft(io) === 0) return false;
      // The tables are outgrown. The next ones learn what is encoded as they would a preset dictionary.
      this.#stage = undefined;
      this.#window.capacity = this.#search.dictionarySize;
      return true;
    }

    const hasRoom = this.#announced.length < parsing.foresight;
    const cut = hasRoom ? cutter.next(this.#window.end, isComplete, model) : undefined;
    if (cut) {
      space.select(cut);
      this.#kernel.exports.findHints();
      parsing.announce(cut);
      this.#announced.push(cut);
    } else if (hasRoom && inputLeft(io) > 0) {
      this.#chore = this.#slide(stage);
    } else if (this.#announced[0] && this.#isReady(stage, this.#announced[0])) {
      this.#chore = this.#load(stage, this.#announced[0]);
    } else {
      if (this.#announced[0] && (isComplete || inputLeft(io) > 0)) this.#context.scheduler?.pauseForReply();
      return false;
    }
    return true;
  }

  #isReady({ space, parsing }: Stage, batch: Batch): boolean {
    if (batch.opens && batch !== this.#lastSnapshot) {
      this.#kernel.exports.saveSnapshot(space.snapshotAddress(batch.opens.number));
      this.#lastSnapshot = batch;
    }
    return parsing.isReady(batch);
  }

  *#load({ space, parsing }: Stage, batch: Batch): Steps<void> {
    space.select(batch);
    const parse = yield* parsing.load(batch);
    this.#kernel.exports.rewindSequences(this.#window.addressOf(parse.start));
    this.#announced.shift();
    this.parse = parse;
  }

  *#slide({ space, parsing, cutter }: Stage): Steps<void> {
    const oldest = this.#announced[0]?.start ?? cutter.position;
    yield* parsing.rebase(yield* this.#window.dropBefore(oldest - space.plan.history));
  }
}
