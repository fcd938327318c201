interface Job {
  readonly rank: number;
  run(): Promise<void>;
}

/**
 * Runs reads one at a time, and those that wait together in the order of their ranks. So asking for all entries at once,
 * in any order, takes one decoder and one pass.
 */
export class ReadQueue {
  #waiting: Job[] = [];
  #isRunning = false;

  add<Result>(rank: number, read: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ rank, run: () => read().then(resolve, reject) });
      if (this.#isRunning) return;
      this.#isRunning = true;
      // Not at once, so that the reads which the caller is about to add are sorted with this one.
      queueMicrotask(() => this.#run());
    });
  }

  async #run(): Promise<void> {
    while (this.#waiting.length > 0) {
      for (const job of this.#waiting.splice(0).sort((a, b) => a.rank - b.rank)) await job.run();
    }
    this.#isRunning = false;
  }
}
