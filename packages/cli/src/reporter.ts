import { displayName } from "./io/names.js";
import { PROGRAM, type Settings, Verbosity } from "./settings.js";

const ERASE_LINE = "\r\x1b[K";

type ReporterSettings = Pick<Settings, "verbosity" | "warningsCount">;

/** Prints to standard error what the verbosity allows, and works out the exit status as xz does. */
export class Reporter {
  readonly #settings: ReporterSettings;
  readonly #program: string;
  #hasError = false;
  #hasWarning = false;
  #hasStatusLine = false;

  constructor(settings: ReporterSettings, program: string = PROGRAM) {
    this.#program = program;
    this.#settings = settings;
  }

  get exitStatus(): number {
    if (this.#hasError) return 1;
    return this.#hasWarning && this.#settings.warningsCount ? 2 : 0;
  }

  error(message: string): void {
    this.#hasError = true;
    this.note(message, Verbosity.errors);
  }

  warn(message: string): void {
    this.#hasWarning = true;
    this.note(message);
  }

  /** Says something that has no bearing on the exit status. */
  note(message: string, verbosity: number = Verbosity.warnings): void {
    if (this.#settings.verbosity >= verbosity) this.print(`${this.#program}: ${message}`);
  }

  print(line: string): void {
    this.eraseStatus();
    // Unlike a write to process.stderr, this cannot fail when nobody reads the other end.
    console.error("%s", displayName(line));
  }

  /** Shows a line on the terminal, until the next one or any message replaces it. */
  showStatus(line: string): void {
    // A terminal that has gone must not end the work.
    if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
    this.#hasStatusLine = true;
    // With wrapping off, since only the last row of a line that wrapped could be erased.
    process.stderr.write(`${ERASE_LINE}\x1b[?7l${displayName(line)}\x1b[?7h`);
  }

  eraseStatus(): void {
    if (this.#hasStatusLine) process.stderr.write(ERASE_LINE);
    this.#hasStatusLine = false;
  }
}
