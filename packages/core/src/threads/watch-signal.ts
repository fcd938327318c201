const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  for (const watcher of watchers.get(this) ?? []) watcher();
}

/**
 * Calls `watcher` on an abort, until the function that it returns is called. All watchers of a signal share one
 * listener, because Node warns of a leak at the eleventh, and searches the whole list for each that comes or goes.
 *
 * @internal
 */
export function watchSignal(signal: AbortSignal, watcher: () => void): () => void {
  const all = watchers.get(signal) ?? new Set();
  watchers.set(signal, all.add(watcher));
  signal.addEventListener("abort", notify);
  return () => {
    all.delete(watcher);
    if (all.size === 0) signal.removeEventListener("abort", notify);
  };
}

/** Resolves when the function that `arrange` is given is called, or at an abort. */
export function wokenOrAborted(signal: AbortSignal | undefined, arrange: (wake: () => void) => void): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const wake = (): void => {
      unwatch?.();
      resolve();
    };
    const unwatch = signal && watchSignal(signal, wake);
    arrange(wake);
  });
}
