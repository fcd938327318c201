import type { Scheduler, Session, Ticket } from "@xzkit/core";
import type { Batch, Finder } from "./finder.js";
import { type FinderReply, type FinderRequest, finderTask, PARCEL_SIZE } from "./finder-task.js";
import { type EncoderKernel, LIST_SIZE } from "./kernel.js";
import type { MemoryPlan } from "./memory-plan.js";
import type { Search } from "./search.js";
import type { Window } from "./window.js";

/** Enough batches under way to cover a turn of the event loop, and stretches where one side is the slower. */
export const REMOTE_FORESIGHT: number = 12;

/** Has a worker find the matches of coming batches while this thread encodes the present one. */
export class RemoteFinder implements Finder {
  readonly foresight: number = REMOTE_FORESIGHT;
  readonly #kernel: EncoderKernel;
  readonly #window: Window;
  readonly #setup: { search: Search; plan: MemoryPlan };
  readonly #session: Session<FinderRequest, FinderReply>;
  readonly #tickets: Ticket<FinderReply>[] = [];
  readonly #spareParcels: ArrayBuffer[] = [];
  #sentEnd = 0;

  constructor(
    kernel: EncoderKernel,
    window: Window,
    search: Search,
    plan: MemoryPlan,
    scheduler: Scheduler,
    threads: number,
  ) {
    this.#kernel = kernel;
    this.#window = window;
    this.#setup = { search, plan };
    this.#session = scheduler.open(finderTask, [], threads);
  }

  announce(batch: Batch): void {
    const parcel = this.#spareParcels.pop() ?? new ArrayBuffer(PARCEL_SIZE);
    new Uint8Array(parcel).set(this.#window.view(this.#sentEnd, batch.dataEnd));
    this.#sentEnd = batch.dataEnd;
    this.#tickets.push(this.#session.send({ ...this.#setup, batch, parcel }));
  }

  load({ start, end }: Batch): boolean {
    const parcel = this.#tickets[0]?.peek()?.parcel;
    if (!parcel) return false;
    this.#tickets.shift();
    this.#kernel.bytes.set(new Uint8Array(parcel, 0, (end - start) * LIST_SIZE), this.#kernel.exports.listsAddress());
    this.#spareParcels.push(parcel);
    return true;
  }

  rebase(): void {}

  dispose(): void {
    this.#session.close();
  }
}
