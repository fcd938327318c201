import { isatty } from "node:tty";
import type { ArchiveProgress } from "@xzkit/core/archive";
import type { Reporter } from "../reporter.js";
import { STDIN, Verbosity } from "../settings.js";
import { progressLine, readableSize } from "../units.js";
import type { Invocation } from "./settings.js";

const REFRESH_MILLISECONDS = 500;

function figures({ fraction, bytesIn, bytesOut, bytesPerSecond }: ArchiveProgress, seconds: number): string {
  const amounts = `${readableSize(bytesIn)} in, ${readableSize(bytesOut)} out  ${readableSize(Math.round(bytesPerSecond))}/s`;
  return progressLine(amounts, fraction, seconds);
}

function showsLiveLine({ archive, settings: { verbosity, toStdout } }: Invocation): boolean {
  // In a pipeline the terminal may be another program's, such as curl's.
  const needed = archive === STDIN || toStdout ? Verbosity.verbose : Verbosity.warnings;
  return isatty(2) && process.env.TERM !== "dumb" && verbosity >= needed;
}

/** Runs `work`, and keeps a line of its progress on the terminal meanwhile. */
export async function withProgress<Result>(
  invocation: Invocation,
  reporter: Reporter,
  work: (onProgress?: (progress: ArchiveProgress) => void) => Promise<Result>,
): Promise<Result> {
  if (!showsLiveLine(invocation)) return work();
  const start = performance.now();
  let latest: ArchiveProgress | undefined;
  const timer = setInterval(() => {
    if (latest) reporter.showStatus(`${figures(latest, (performance.now() - start) / 1000)}  ${invocation.archive}`);
  }, REFRESH_MILLISECONDS);
  try {
    return await work((progress) => {
      latest = progress;
    });
  } finally {
    clearInterval(timer);
    reporter.eraseStatus();
  }
}
