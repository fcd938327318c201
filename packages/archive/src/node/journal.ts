import { pauseFor } from "./pacing.js";

type Step = () => unknown;

/** The changes made so far, so that all of them are kept or none. */
export class Journal {
  readonly #undoSteps: Step[] = [];
  readonly #commitSteps: Step[] = [];

  /** Notes how to take back a change, and what is left to tidy if it stays. */
  record(undo: Step, commit?: Step): void {
    this.#undoSteps.push(undo);
    if (commit) this.#commitSteps.push(commit);
  }

  commit(): Promise<void> {
    return attemptAll(this.#commitSteps);
  }

  undo(): Promise<void> {
    return attemptAll(this.#undoSteps.reverse());
  }
}

async function attemptAll(steps: Step[]): Promise<void> {
  const pause = pauseFor();
  for (const step of steps) {
    await pause();
    try {
      await step();
    } catch {
      // The outcome is settled, and one step that fails must neither hide it nor stop the others.
    }
  }
}
