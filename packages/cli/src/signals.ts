import { type PathLike, rmSync } from "node:fs";
import { constants } from "node:os";
import { wasHangupIgnored } from "./hangup.js";

const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGXCPU"] as const;

const unfinishedFiles = new Set<PathLike>();
let isWatching = false;
let ignoresHangup: boolean | undefined;

/** Goes on ignoring SIGHUP if the command was started so, as by nohup, and says whether it was. */
export function keepIgnoringHangup(): boolean {
  if (ignoresHangup === undefined) {
    ignoresHangup = wasHangupIgnored();
    if (ignoresHangup) process.on("SIGHUP", () => {});
  }
  return ignoresHangup;
}

function fatalSignals(): NodeJS.Signals[] {
  return FATAL_SIGNALS.filter((signal) => signal !== "SIGHUP" || !keepIgnoringHangup());
}

function removeUnfinishedFiles(): void {
  for (const path of unfinishedFiles) rmSync(path, { force: true });
}

/** Cleans up, then lets the signal take its default course, so that the parent sees why we ended. */
export function dieOf(signal: NodeJS.Signals): never {
  removeUnfinishedFiles();
  // Removing the last listener restores the default action, also of SIGPIPE, which Node ignores from the start.
  process.on(signal, () => {}).removeAllListeners(signal);
  if (process.platform !== "win32") process.kill(process.pid, signal);
  // Still here on Windows, and as the first process of a container, which default actions do not reach.
  return process.exit(128 + (constants.signals[signal] ?? 0));
}

/** From now on, a signal waits for synchronous work to end, and unfinished files are removed before the process dies. */
export function watchSignals(): void {
  if (isWatching) return;
  // The listeners stay for good: removing one would drop a signal that is already on its way.
  isWatching = true;
  for (const signal of fatalSignals()) process.on(signal, () => dieOf(signal));
  process.on("exit", removeUnfinishedFiles);
}

/**
 * For work that cleans up after itself: the first fatal signal aborts it, and takes its course once the work has ended.
 * A second one does not wait.
 */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  let hasEnded = false;
  for (const signal of fatalSignals()) {
    process.on(signal, () => {
      if (received || hasEnded) dieOf(signal);
      received = signal;
      controller.abort();
    });
  }
  try {
    return await work(controller.signal);
  } finally {
    hasEnded = true;
    if (received) dieOf(received);
  }
}

/** Marks a file as unfinished. The returned function removes it at once. */
export function removeAtExit(path: PathLike): () => void {
  unfinishedFiles.add(path);
  return () => {
    unfinishedFiles.delete(path);
    rmSync(path, { force: true });
  };
}
