import { printable } from "@xzkit/core";

export const PROGRAM = "xzkit";

/** Prints errors and warnings, and works out the exit status from them as xz does. */
export class Reporter {
  #hasError = false;
  #hasWarning = false;

  get exitStatus(): number {
    if (this.#hasError) return 1;
    return this.#hasWarning ? 2 : 0;
  }

  error(message: string): void {
    this.#hasError = true;
    this.#print(message);
  }

  warn(message: string): void {
    this.#hasWarning = true;
    this.#print(message);
  }

  #print(message: string): void {
    // Unlike a write to process.stderr, this cannot fail when nobody reads the other end.
    console.error("%s: %s", PROGRAM, printable(message));
  }
}
