import type { Steps } from "@xzkit/core";
import type { Batch } from "./batches.js";
import type { EncoderKernel } from "./kernel.js";
import type { MemoryPlan } from "./memory-plan.js";
import { STEP_SIZE, type Window } from "./window.js";

/** One thread's kernel and window, laid out by a plan. */
export class Workspace {
  readonly kernel: EncoderKernel;
  readonly window: Window;
  readonly plan: MemoryPlan;

  constructor(kernel: EncoderKernel, window: Window, plan: MemoryPlan) {
    this.kernel = kernel;
    this.window = window;
    this.plan = plan;
    window.capacity = plan.windowSize;
    const { exports } = kernel;
    const { dictionarySize, niceLength, depth, hashedBytes, structure, haste, mode } = plan.search;
    exports.setSearch(dictionarySize, niceLength, depth, hashedBytes, structure.code);
    exports.setEffort(haste, mode === "thorough" ? this.addressOf("rivals") : 0);
    exports.setLandmarks(this.addressOf("landmarks"), plan.landmarkBits, plan.search.keyLength);
    exports.setNearTables(this.addressOf("near"), plan.nearBits);
    exports.setMainTables(this.addressOf("heads"), plan.headBits, this.addressOf("links"), plan.ringSize);
  }

  addressOf(table: keyof MemoryPlan["offsets"]): number {
    return this.window.limit + this.plan.offsets[table];
  }

  snapshotAddress(number: number): number {
    return this.window.limit + (number % this.plan.snapshotCount) * this.plan.snapshotSize;
  }

  /** Grows the memory to `size`, and clears what lies from `start` to `end`. New memory is clear, and stays untouched. */
  *claim(size: number, start: number, end: number): Steps<void> {
    const usedEnd = Math.min(end, this.kernel.bytes.length);
    this.kernel.reserve(size);
    for (let at = start; at < usedEnd; at += STEP_SIZE) {
      this.kernel.bytes.fill(0, at, Math.min(at + STEP_SIZE, usedEnd));
      yield;
    }
  }

  /** Points the kernel at a batch. Any move of the window undoes it. */
  select({ start, end, dataEnd }: Batch): void {
    const { window } = this;
    const ringOrigin = end - 1 - ((end - 1) % this.plan.ringSize);
    this.kernel.exports.setBatch(
      start,
      window.addressOf(start),
      window.addressOf(end),
      window.addressOf(dataEnd),
      window.addressOf(ringOrigin),
    );
  }
}
