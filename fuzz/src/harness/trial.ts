import { inspect } from "node:util";
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { Random } from "../generate/random.js";
import type { CaseId, Message, Tally, TargetName } from "./job.js";
import { kernelUse } from "./kernels.js";
import { job } from "./product.js";

/** What one case may add to the heap and to array buffers, garbage included. */
const MAX_GROWTH = 96 << 20;

export type Target = (trial: Trial) => void | Promise<void>;

/** A finding about the product. Anything else that a case throws is reported with its stack. */
export class Fault extends Error {}

export function send(message: Message): void {
  parentPort?.postMessage(message);
}

function allocated(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/** One case. All that it does follows from the seed, the target and the index. */
export class Trial {
  readonly target: TargetName;
  readonly index: number;
  readonly random: Random;
  /** The most that one kernel may reserve. The largest literal coders of LZMA1 take 6 MiB, and so does bzip2. */
  kernelAllowance: number = 10 << 20;
  /** Comparisons that wait for the reference, which answers many cases at once. */
  readonly pending: Promise<void>[] = [];
  readonly #counts: Record<string, number>;
  #input: Uint8Array | undefined;
  #details: unknown;

  constructor({ target, index }: CaseId, tally: Tally) {
    this.target = target;
    this.index = index;
    this.random = new Random(job.seed, target, index);
    tally[target] ??= {};
    this.#counts = tally[target];
  }

  /** Whether this case also goes to a command. */
  get asksCommand(): boolean {
    return new Random(job.seed, "command", this.index).oneIn(job.commandsEvery);
  }

  count(event: string): void {
    this.#counts[event] = (this.#counts[event] ?? 0) + 1;
  }

  /** Names what to save if the case fails. */
  describe(input: Uint8Array, details: unknown): void {
    this.#input = input;
    this.#details = details;
    if (job.isReplay) send({ input, details: this.#detailsText });
  }

  later(comparison: Promise<void>): void {
    this.pending.push(comparison.catch((error: unknown) => this.#fail(error)));
  }

  async run(target: Target): Promise<void> {
    const before = allocated();
    Object.assign(kernelUse, { marker: this.index & 255, mostReserved: 0, strayReleases: 0 });
    kernelUse.held.clear();
    this.count("cases");
    try {
      await target(this);
      const { mostReserved, strayReleases, held } = kernelUse;
      if (mostReserved > this.kernelAllowance) throw new Fault(`A kernel reserved ${mostReserved} bytes`);
      if (allocated() - before > MAX_GROWTH + 4 * mostReserved) throw new Fault("The case took too much memory");
      if (strayReleases > 0) throw new Fault("An instance went back to its pool twice");
      if (held.size > 0) throw new Fault("An instance never went back to its pool");
    } catch (error) {
      this.#fail(error);
    }
  }

  get #detailsText(): string {
    return inspect(this.#details, { depth: 6, breakLength: Infinity, compact: true, maxArrayLength: 20 });
  }

  #fail(error: unknown): void {
    const message = error instanceof Fault ? error.message : inspect(error);
    const { target, index } = this;
    send({ failure: { target, index, message, input: this.#input, details: this.#detailsText } });
  }
}
