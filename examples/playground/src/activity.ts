import { byId, setText, showError } from "./dom.js";
import { messageOf, sizeText } from "./text.js";
import type { Watch } from "./work/client.js";

/** Gives the watch for one job, which the status line calls `subject`. */
export type Watcher = (subject: string) => Watch;

const progress = byId<HTMLProgressElement>("progress");
const cancel = byId<HTMLButtonElement>("cancel");
let current: AbortController | undefined;

/** What had the focus when the activity began. Cancel is disabled afterwards, and so cannot keep it. */
let starter: Element | null = null;

cancel.onclick = () => {
  current?.abort();
  if (starter instanceof HTMLElement) starter.focus();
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
      setText("amounts", bytesIn === 0 ? "" : `${sizeText(bytesIn)} read, ${sizeText(bytesOut)} written`);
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
  starter = document.activeElement;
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

/** An activity whose failure is shown in the element `errorId`, until the next such activity starts. */
export function act(errorId: string, work: (watcher: Watcher) => Promise<string>): Promise<void> {
  return startActivity(async (watcher, signal) => {
    setText(errorId, "");
    try {
      return await work(watcher);
    } catch (error) {
      signal.throwIfAborted();
      showError(errorId, messageOf(error));
      return "Failed";
    }
  });
}
