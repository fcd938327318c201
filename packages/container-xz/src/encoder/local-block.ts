import {
  type Action,
  type Backlog,
  type Buffers,
  type Coder,
  equalBytes,
  inputLeft,
  NO_BYTES,
  OutputQueue,
  totalBacklog,
} from "@xzkit/core";
import { encodeBlockHeader } from "../format/block-header.js";
import type { IndexRecord } from "../format/index-field.js";
import { BlockEncoder, type BlockEnd } from "./block-encoder.js";
import type { Plan } from "./plan.js";
import type { Spool } from "./spool.js";

/** Gathered input goes to the chain in pieces, so that one that never pauses does not hold the event loop. */
const EARLY_STEP = 256 << 10;

export function recordOf(header: Uint8Array, { compressedSize, uncompressedSize }: BlockEnd, plan: Plan): IndexRecord {
  return { unpaddedSize: header.length + compressedSize + plan.check.size, uncompressedSize };
}

/**
 * One Block, encoded on the calling thread. Its output is held back so that the header can carry the sizes, unless the
 * plan has no room for that or a sync flush asks for the output sooner.
 */
export class LocalBlock implements Coder {
  /** Set once the Block has ended and all of it has been written. */
  record: IndexRecord | undefined;
  readonly #plan: Plan;
  readonly #encoder: BlockEncoder;
  readonly #spool: Spool;
  readonly #pending = new OutputQueue();
  #early: Uint8Array;
  #header: Uint8Array | undefined;
  #ended: IndexRecord | undefined;

  /** `early` is input that was consumed before the Block came to this thread. */
  constructor(plan: Plan, spool: Spool, early: Uint8Array = NO_BYTES) {
    this.#plan = plan;
    this.#spool = spool;
    this.#early = early;
    this.#encoder = new BlockEncoder(plan.chain, plan.check, plan.context);
    if (!plan.statesSizes) this.#release();
  }

  get backlog(): Backlog {
    return totalBacklog(this.#encoder.backlog, {
      input: this.#early.length,
      output: this.#header ? 0 : this.#encoder.compressedSize,
    });
  }

  /** Takes input up to the Block's size. True once a sync flush is complete; a full flush or a finish ends the Block. */
  code(io: Buffers, action: Action): boolean {
    while (this.#pending.drain(io)) {
      this.record = this.#ended;
      if (this.record) return false;

      const room = this.#plan.blockSize - this.#encoder.uncompressedSize;
      const isBehind = this.#early.length > 0;
      const input = isBehind ? this.#early.subarray(0, EARLY_STEP) : io.input.subarray(io.inputPos, io.inputPos + room);
      const asked = isBehind || (room > 0 && inputLeft(io) > 0) ? "run" : this.#actionAfterInput(action, room);
      if (asked === "sync-flush" && !this.#header) {
        this.#release();
        continue;
      }

      const output = this.#header ? io.output.subarray(io.outputPos) : this.#spool.room();
      const step = { input, inputPos: 0, output, outputPos: 0 };
      const isDone = this.#encoder.code(step, asked);
      if (isBehind) this.#early = this.#early.subarray(step.inputPos);
      else io.inputPos += step.inputPos;
      if (this.#header) io.outputPos += step.outputPos;
      else this.#spool.commit(step.outputPos);

      if (isDone && asked === "sync-flush") return true;
      if (isDone) this.#end();
      else if (step.inputPos + step.outputPos === 0 || this.#plan.context.scheduler?.shouldPause()) return false;
    }
    return false;
  }

  /** Goes on with other options, if they need no other header and the chain can take them here. */
  tryUpdate({ chain, filters }: Plan): boolean {
    const isStoredAlike = this.#plan.filters.every(({ properties }, index) =>
      equalBytes(properties, filters[index]?.properties ?? NO_BYTES),
    );
    return !this.#ended && isStoredAlike && this.#encoder.chain.tryUpdate(chain) === undefined;
  }

  dispose(): void {
    this.#encoder.dispose();
  }

  #actionAfterInput(action: Action, room: number): Action {
    const canGoOn = action === "run" || (action === "sync-flush" && !this.#encoder.chain.unflushable);
    return room > 0 && canGoOn ? action : "finish";
  }

  /** Writes the header, with the sizes if the Block has ended, and what was held back behind it. */
  #release(end?: BlockEnd): Uint8Array {
    this.#header = encodeBlockHeader(this.#plan.filters, end);
    this.#pending.push(this.#header);
    for (const part of this.#spool.take()) this.#pending.push(part);
    return this.#header;
  }

  #end(): void {
    const end = this.#encoder.end();
    this.#ended = recordOf(this.#header ?? this.#release(end), end, this.#plan);
    this.#pending.push(end.trailer);
    this.#encoder.dispose();
  }
}
