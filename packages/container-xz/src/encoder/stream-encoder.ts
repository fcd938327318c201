import {
  type Action,
  type Backlog,
  type Buffers,
  type Chain,
  type ContainerEncoder,
  type EncoderSettings,
  NO_BYTES,
  OutputQueue,
} from "@xzkit/core";
import { IndexWriter } from "../format/index-field.js";
import { encodeStreamFooter, encodeStreamHeader } from "../format/stream-flags.js";
import { BlockWriter } from "./block-writer.js";
import { type Plan, planBlocks } from "./plan.js";

/** Writes one Stream: its header, the Blocks, the Index and the footer. */
export class StreamEncoder implements ContainerEncoder {
  readonly #settings: EncoderSettings;
  readonly #checkId: number;
  readonly #index = new IndexWriter();
  readonly #pending = new OutputQueue();
  #blocks: BlockWriter;
  /** The plan that takes over once the open Block has ended. */
  #nextPlan: Plan | undefined;
  #hasEnded = false;

  constructor(settings: EncoderSettings) {
    const plan = planBlocks(settings);
    this.#settings = settings;
    this.#checkId = plan.check.id;
    this.#blocks = new BlockWriter(plan, this.#index);
    this.#pending.push(encodeStreamHeader(this.#checkId));
  }

  get backlog(): Backlog | undefined {
    return this.#blocks.backlog;
  }

  code(io: Buffers, action: Action): boolean {
    if (!this.#pending.drain(io)) return false;
    if (this.#hasEnded) return true;
    if (this.#nextPlan && !this.#switchTo(this.#nextPlan, io)) return false;
    if (!this.#blocks.code(io, action)) return false;
    if (action !== "finish") return true;

    const index = this.#index.encode();
    this.#pending.push(index, encodeStreamFooter({ checkId: this.#checkId, indexSize: index.length }));
    this.#hasEnded = true;
    return this.#pending.drain(io);
  }

  updateFilters(chain: Chain): void {
    const plan = planBlocks({ ...this.#settings, chain });
    if (this.#nextPlan || !this.#blocks.tryUpdate(plan)) this.#nextPlan = plan;
  }

  endBlock(): boolean {
    return !this.#nextPlan && this.#blocks.endBlock();
  }

  dispose(): void {
    this.#blocks.dispose();
  }

  #switchTo(plan: Plan, io: Buffers): boolean {
    const flush = { input: NO_BYTES, inputPos: 0, output: io.output, outputPos: io.outputPos };
    const isFlushed = this.#blocks.code(flush, "full-flush");
    io.outputPos = flush.outputPos;
    if (!isFlushed) return false;
    this.#blocks.dispose();
    this.#blocks = new BlockWriter(plan, this.#index);
    this.#nextPlan = undefined;
    return true;
  }
}
