import type { Task, TaskRunner } from "@xzkit/core";
import { type Batch, configureSearch, LocalFinder } from "./finder.js";
import { BATCH_SIZE, encoderKernel, LIST_SIZE } from "./kernel.js";
import type { MemoryPlan } from "./memory-plan.js";
import type { Search } from "./search.js";
import { Window } from "./window.js";

/** A buffer goes to the worker with input, and comes back with match lists. */
export const PARCEL_SIZE: number = BATCH_SIZE * LIST_SIZE;

export interface FinderRequest {
  search: Search;
  plan: MemoryPlan;
  batch: Batch;
  /** Starts with the bytes up to the batch's `dataEnd` that the worker does not have yet. */
  parcel: ArrayBuffer;
}

export interface FinderReply {
  parcel: ArrayBuffer;
}

/** Searches a copy of the window. Sharing no memory, it also serves pages without cross-origin isolation. */
class FinderRunner implements TaskRunner<FinderRequest, FinderReply> {
  readonly #kernel = encoderKernel.acquire();
  #parts: { window: Window; finder: LocalFinder } | undefined;

  run({ search, plan, batch, parcel }: FinderRequest): FinderReply {
    const kernel = this.#kernel;
    this.#parts ??= this.#start(search, plan);
    const { window, finder } = this.#parts;
    const input = new Uint8Array(parcel, 0, batch.dataEnd - window.end);
    if (window.room < input.length) finder.rebase(window.dropBefore(batch.start - plan.history));
    window.append(input);
    finder.load(batch);
    const lists = kernel.exports.listsAddress();
    new Uint8Array(parcel).set(kernel.bytes.subarray(lists, lists + (batch.end - batch.start) * LIST_SIZE));
    return { parcel };
  }

  dispose(): void {
    encoderKernel.release(this.#kernel);
  }

  #start(search: Search, plan: MemoryPlan): { window: Window; finder: LocalFinder } {
    const window = new Window(this.#kernel, this.#kernel.exports.literalsAddress(), plan.windowSize);
    configureSearch(this.#kernel, search);
    return { window, finder: new LocalFinder(this.#kernel, window, plan) };
  }
}

export const finderTask: Task<FinderRequest, FinderReply> = {
  name: "lzma-match-finder",
  start: () => new FinderRunner(),
};
