import { createPace } from "./pace.js";

/** The changes made so far, so that all of them are kept or none. */
export class Journal {
  readonly #undoSteps: (() => void)[] = [];
  readonly #commitSteps: (() => void)[] = [];

  /** Notes how to take back a change, and what is left to tidy if it stays. */
  record(undo: () => void, commit?: () => void): void {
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

async function attemptAll(steps: (() => void)[]): Promise<void> {
  const pace = createPace();
  for (const step of steps) {
    await pace();
    try {
      step();
    } catch {
      // The outcome is settled, and one step that fails must neither hide it nor stop the others.
    }
  }
}
