import { byId, setText } from "../dom.js";
import { JobError, type Watch } from "../work/client.js";
import type { ArchiveFile } from "../work/protocol.js";

const dialog = byId<HTMLDialogElement>("password-dialog");
const box = byId<HTMLInputElement>("password");

function ask(wasWrong: boolean, signal: AbortSignal): Promise<string | undefined> {
  setText("password-error", wasWrong ? "That password is wrong, or the archive is damaged" : "");
  dialog.returnValue = "";
  dialog.showModal();
  // A file can be dropped on the page while the dialog is open.
  const close = (): void => dialog.close();
  signal.addEventListener("abort", close);
  return new Promise((resolve) => {
    dialog.onclose = () => {
      signal.removeEventListener("abort", close);
      resolve(dialog.returnValue ? box.value : undefined);
      box.value = "";
    };
  });
}

/** Runs a job on the archive, and again with each password that the user gives, for as long as it lacks the right one. */
export async function withPassword<Result>(
  archive: ArchiveFile,
  watch: Watch,
  job: (watch: Watch) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    try {
      return await job(watch);
    } catch (error) {
      if (!(error instanceof JobError && error.code === "PASSWORD")) throw error;
      archive.password = await ask(archive.password !== undefined, watch.signal);
      watch.signal.throwIfAborted();
      if (archive.password === undefined) throw new Error("It needs its password");
    }
  }
}
