import { isatty } from "node:tty";
import type { Progress } from "@xzkit/core";
import { needsStream } from "./io/descriptor.js";
import type { Source } from "./io/source.js";
import type { Reporter } from "./reporter.js";
import { type Settings, Verbosity } from "./settings.js";
import { clockTime, progressLine, ratioOf, readableSize } from "./units.js";

const REFRESH_MILLISECONDS = 1000;
/** Shorter work gives no speed worth showing. */
const MIN_TIMED_SECONDS = 1;

let current: ProgressMeter | undefined;

/** Makes SIGUSR1 and SIGINFO print the progress, as they do for xz. */
export function reportOnSignals(): void {
  for (const signal of ["SIGUSR1", "SIGINFO"]) process.on(signal, () => current?.print());
}

function showsLiveLine({ mode, toStdout, verbosity }: Settings, source: Source): boolean {
  if (!isatty(2) || process.env.TERM === "dumb" || verbosity < Verbosity.warnings) return false;
  const usesStdout = mode !== "test" && (toStdout || !source.file);
  if (verbosity >= Verbosity.verbose) return !(usesStdout && isatty(1));
  // In a pipeline the terminal may belong to another program, such as a pager or tar.
  return source.size !== undefined && !(usesStdout && needsStream(1));
}

/** Follows the work on one file: live on a terminal, and with a last line for -v. */
export class ProgressMeter {
  readonly #name: string;
  readonly #inputSize: number | undefined;
  readonly #settings: Settings;
  readonly #reporter: Reporter;
  readonly #start = performance.now();
  readonly #timer: NodeJS.Timeout | undefined;
  #now: Progress = { bytesIn: 0, bytesOut: 0 };
  /** The totals when output last came. It comes in chunks, so only these give a fair ratio. */
  #atLastOutput: Progress = this.#now;

  constructor(name: string, source: Source, settings: Settings, reporter: Reporter) {
    this.#name = name;
    this.#inputSize = source.size;
    this.#settings = settings;
    this.#reporter = reporter;
    if (showsLiveLine(settings, source)) {
      this.#timer = setInterval(() => reporter.showStatus(`${this.#figures()}  ${name}`), REFRESH_MILLISECONDS).unref();
    }
    current = this;
  }

  update(progress: Progress): void {
    if (progress.bytesOut > this.#now.bytesOut) this.#atLastOutput = progress;
    this.#now = progress;
  }

  print(): void {
    this.#reporter.print(`${this.#name}: ${this.#figures()}`);
  }

  /** Prints the totals of work that succeeded, for -v. */
  summarize(): void {
    if (this.#settings.verbosity < Verbosity.verbose) return;
    const time = this.#seconds < MIN_TIMED_SECONDS ? [] : [this.#speed, clockTime(this.#seconds)];
    this.#reporter.print(`${this.#name}: ${[this.#sizes(this.#now), ...time].join(", ")}`);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#reporter.eraseStatus();
    current = undefined;
  }

  get #seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  get #speed(): string {
    return `${readableSize(Math.round(this.#sides(this.#now)[1] / this.#seconds))}/s`;
  }

  #sides({ bytesIn, bytesOut }: Progress): [compressed: number, uncompressed: number] {
    return this.#settings.mode === "compress" ? [bytesOut, bytesIn] : [bytesIn, bytesOut];
  }

  #sizes(forRatio: Progress): string {
    return `${this.#sides(this.#now).map(readableSize).join(" / ")} = ${ratioOf(...this.#sides(forRatio))}`;
  }

  #figures(): string {
    const share = this.#now.bytesIn / (this.#inputSize ?? Infinity);
    return progressLine(`${this.#sizes(this.#atLastOutput)}  ${this.#speed}`, share, this.#seconds);
  }
}
