// A worker's part in one encoder. It shares no memory, so it also serves pages without cross-origin isolation.
import { complete, concatBytes, type Steps, type Task, type TaskContext, type TaskRunner, viewOf } from "@xzkit/core";
import { BatchParser, type Parse, type Share } from "./batch-parser.js";
import type { Batch } from "./batches.js";
import { encoderKernel, HINTS_SIZE, PACKED_LISTS_SIZE } from "./kernel.js";
import type { MemoryPlan } from "./memory-plan.js";
import { Window } from "./window.js";
import { Workspace } from "./workspace.js";

/**
 * A parcel holds one share's packed lists for the batches of a segment, each behind its size. Parcels go round and
 * round, since fresh memory is slow. They are numbered fields of a message, as only its own fields move uncopied.
 */
export type Parcels = Record<number, ArrayBuffer>;

export interface Request extends Parcels {
  /** A search fills parcel 0 from this worker's trees. A parse reads a parcel of each share, if there are trees. */
  job: "search" | "parse";
  plan: MemoryPlan;
  share: Share;
  /** The input that the worker does not have yet. */
  input: ArrayBuffer;
  /** No later request reads the window before this position. */
  keepFrom: number;
  /** One segment. */
  batches: Batch[];
  hints: Uint8Array;
  snapshot?: Uint8Array | undefined;
}

export interface Reply extends Parcels {
  parses?: Parse[];
  sequences?: ArrayBuffer;
}

const SIZE_FIELD = 4;

/** Each of a message's parcels. */
export function parcelsOf(message: Parcels): ArrayBuffer[] {
  const parcels: ArrayBuffer[] = [];
  for (let parcel = message[0]; parcel; parcel = message[parcels.length]) parcels.push(parcel);
  return parcels;
}

class Runner implements TaskRunner<Request, Reply> {
  readonly #kernel = encoderKernel.acquire();
  #parts: { space: Workspace; parser: BatchParser } | undefined;

  run(request: Request, { scheduler }: TaskContext): Promise<Reply> {
    return complete(this.#answer(request), scheduler);
  }

  dispose(): void {
    encoderKernel.release(this.#kernel);
  }

  *#answer(request: Request): Steps<Reply> {
    const { plan, share, input, keepFrom } = request;
    if (!this.#parts) {
      const space = new Workspace(this.#kernel, new Window(this.#kernel, plan.literalsSize, 0), plan);
      this.#parts = { space, parser: new BatchParser(space) };
      yield* this.#parts.parser.setUp(share, PACKED_LISTS_SIZE);
    }
    const { space, parser } = this.#parts;
    if (space.window.room < input.byteLength) yield* parser.rebase(yield* space.window.dropBefore(keepFrom));
    space.window.append(new Uint8Array(input));
    return yield* request.job === "search" ? this.#search(request, space) : this.#parse(request, space, parser);
  }

  #select({ batches, hints }: Request, index: number, space: Workspace): void {
    const { bytes, exports } = this.#kernel;
    space.select(batches[index] as Batch);
    bytes.set(hints.subarray(index * HINTS_SIZE, (index + 1) * HINTS_SIZE), exports.hintsAddress());
  }

  *#search(request: Request, space: Workspace): Steps<Reply> {
    const { bytes, exports } = this.#kernel;
    const packed = space.addressOf("end");
    let parcel = new Uint8Array(request[0] ?? new ArrayBuffer(0));
    let filled = 0;
    for (const index of request.batches.keys()) {
      this.#select(request, index, space);
      exports.searchTrees();
      const size = (exports.packLists(packed) >>> 0) - packed;
      const needed = filled + SIZE_FIELD + size;
      if (needed > parcel.length) {
        const larger = new Uint8Array(Math.ceil((1.25 * needed * request.batches.length) / (index + 1)));
        larger.set(parcel.subarray(0, filled));
        parcel = larger;
      }
      viewOf(parcel).setUint32(filled, size);
      parcel.set(bytes.subarray(packed, packed + size), filled + SIZE_FIELD);
      filled = needed;
      yield;
    }
    return { 0: parcel.buffer };
  }

  *#parse(request: Request, space: Workspace, parser: BatchParser): Steps<Reply> {
    const { bytes, exports } = this.#kernel;
    const { guide, model } = request.batches[0]?.opens ?? {};
    if (request.snapshot && model && guide !== undefined) {
      exports.resetState(model.lc, model.lp, model.pb);
      bytes.set(request.snapshot, space.snapshotAddress(guide));
    }
    const parcels = parcelsOf(request);
    let unread: Uint8Array[] = parcels.map((parcel) => new Uint8Array(parcel));
    const parses: Parse[] = [];
    const sequences: Uint8Array[] = [];
    for (const [index, batch] of request.batches.entries()) {
      this.#select(request, index, space);
      if (parcels.length > 0) exports.listRepeats(false);
      unread = unread.map((lists) => this.#unpack(lists, space.addressOf("end")));
      const parse = parser.parse(batch);
      parses.push(parse);
      sequences.push(bytes.slice(exports.sequencesAddress(), exports.sequencesAddress() + parse.size));
      yield;
    }
    return { ...(parcels as Parcels), parses, sequences: concatBytes(sequences).buffer as ArrayBuffer };
  }

  /** Unpacks the first batch of `lists` by way of the address `packed`, and returns the rest. */
  #unpack(lists: Uint8Array, packed: number): Uint8Array {
    const size = viewOf(lists).getUint32(0);
    this.#kernel.bytes.set(lists.subarray(SIZE_FIELD, SIZE_FIELD + size), packed);
    this.#kernel.exports.unpackLists(packed, packed + size);
    return lists.subarray(SIZE_FIELD + size);
  }
}

export const encoderTask: Task<Request, Reply> = {
  name: "lzma-encoder",
  start: () => new Runner(),
};
