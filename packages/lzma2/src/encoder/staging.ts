// Decides how large the tables are and who fills them, from the input that has come when encoding must begin.
import type { CoderContext } from "@xzkit/core";
import { SEGMENT_SIZE } from "./batches.js";
import type { EncoderKernel } from "./kernel.js";
import { type MemoryPlan, MIN_REMOTE_INPUT, planMemory } from "./memory-plan.js";
import { fitsWorker, memoryOf, planForWorkers, workersFor } from "./memusage.js";
import { LocalParsing, type Parsing } from "./parsing.js";
import { RemoteParsing } from "./remote-parsing.js";
import { type Search, withChains } from "./search.js";
import { encoderTask } from "./task.js";
import type { Window } from "./window.js";
import { Workspace } from "./workspace.js";

/** A stream that flushes early gets tables for the first of these sizes that is twice its input. */
const PROVISIONAL_SIZES = [65_536, 262_144, 1_048_576];
/** A message is short beside its preset dictionary up to this size, and up to this share of it. */
const SHORT_MESSAGE = 32 << 10;
const SHORT_SHARE = 1 / 8;

/** The input that tables are made for, at a flush after `size` bytes. They are made anew once it is exceeded. */
export function provisionalSize(size: number): number {
  return PROVISIONAL_SIZES.find((each) => each >= 2 * size) ?? Infinity;
}

/** Trees pay for each position that they hold, and chains for each that is parsed. A short message has few of those. */
export function planWhole(search: Search, literalBits: number, presetSize: number, size: number): MemoryPlan {
  const isShort = size - presetSize <= Math.min(SHORT_MESSAGE, presetSize * SHORT_SHARE);
  return planMemory(isShort && search.structure.searchesAhead ? withChains(search) : search, literalBits, size);
}

/** `expected` is how many bytes may lie ahead. */
function workersWithin(
  plan: MemoryPlan,
  expected: number,
  { threads = 1, memoryBudget = Infinity }: CoderContext,
): number {
  if (expected < MIN_REMOTE_INPUT) return 0;
  for (let used = Math.min(threads, Math.floor(expected / SEGMENT_SIZE)); used > 1; used--) {
    const workers = workersFor(plan.search, used);
    if (memoryOf(plan, workers) <= memoryBudget && fitsWorker(plan, workers)) return workers;
  }
  return 0;
}

export function stage(
  kernel: EncoderKernel,
  window: Window,
  plan: MemoryPlan,
  expected: number,
  context: CoderContext,
): { space: Workspace; parsing: Parsing } {
  const { scheduler, threads = 1 } = context;
  const workers = workersWithin(plan, expected, context);
  if (workers > 0 && scheduler?.canDelegate([encoderTask])) {
    const space = new Workspace(kernel, window, planForWorkers(plan, workers));
    return { space, parsing: new RemoteParsing(space, scheduler, workers, threads) };
  }
  const space = new Workspace(kernel, window, plan);
  return { space, parsing: new LocalParsing(space) };
}
