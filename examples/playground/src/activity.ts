import { formatSize } from "@xzkit/core";
import { byId, setText } from "./dom.js";
import type { Watch } from "./work/client.js";

/** Gives the watch for one job, which the status line calls `subject`. */
export type Watcher = (subject: string) => Watch;

const progress = byId<HTMLProgressElement>("progress");
const cancel = byId<HTMLButtonElement>("cancel");
let current: AbortController | undefined;

cancel.onclick = () => {
  current?.abort();
  byId("run").focus();
};

function showBusy(isBusy: boolean, status: string): void {
  cancel.disabled = !isBusy;
  progress.classList.toggle("idle", !isBusy);
  progress.removeAttribute("value");
  byId("run").ariaDisabled = String(isBusy);
  setText("status", status);
  setText("amounts", "");
}

function watch(subject: string, signal: AbortSignal): Watch {
  return {
    signal,
    onAdvance({ phase, bytesIn, bytesOut, total }) {
      setText("status", `${subject}: ${phase}`);
      setText("amounts", bytesIn === 0 ? "" : `${formatSize(bytesIn)} read, ${formatSize(bytesOut)} written`);
      // An encoder reads a dictionary ahead of its work, so having read everything says nothing of the time left.
      if (bytesIn > 0 && bytesIn < total) progress.value = bytesIn / total;
      else progress.removeAttribute("value");
    },
  };
}

/** Whether an activity is under way. */
export function isBusy(): boolean {
  return current !== undefined;
}

/** Runs `work` with progress and Cancel, in place of whatever was running. What it returns becomes the status. */
export async function startActivity(work: (watcher: Watcher, signal: AbortSignal) => Promise<string>): Promise<void> {
  current?.abort();
  const controller = new AbortController();
  const { signal } = controller;
  current = controller;
  showBusy(true, "Starting");
  let status = "Cancelled";
  try {
    status = await work((subject) => watch(subject, signal), signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (current === controller) {
      current = undefined;
      showBusy(false, status);
    }
  }
}
