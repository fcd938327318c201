import { printable } from "@xzkit/core";
import { startActivity } from "./activity.js";
import { closeArchive } from "./archive/view.js";
import { byId, setText, showError } from "./dom.js";
import { offer } from "./downloads.js";
import { clearMap } from "./map/view.js";
import { type Opened, open } from "./opening.js";
import { offerPacking } from "./pack.js";
import { withdrawRecovery } from "./recovery.js";
import { clearResults } from "./results.js";
import { count, messageOf } from "./text.js";
import { asVolumes, type Volumes } from "./volumes.js";
import { runJob } from "./work/client.js";
import type { Picked } from "./work/protocol.js";

let input: File | undefined;

/** The data to compress, once there is any. */
export function currentInput(): File | undefined {
  return input;
}

function setInput(opened?: Opened): void {
  input = opened?.data;
  const facts = input ? `The input is ${printable(input.name)}, ${count(input.size, "byte")}` : "Choose one file above";
  setText("compare-input", opened?.isPacked ? `${facts}. It is packed already, and Run compresses it as it is` : facts);
}

function forgetInput(): void {
  setInput();
  offer(byId("unpacked"));
  for (const id of ["input-name", "input-facts", "input-error"]) setText(id, "");
  offerPacking([]);
  withdrawRecovery();
  closeArchive();
  clearResults();
  clearMap();
}

const bytesIn = (files: readonly File[]): string =>
  count(
    files.reduce((sum, { size }) => sum + size, 0),
    "byte",
  );

function describeVolumes(volumes: Volumes): void {
  const more = volumes.length > 1 ? ` and ${count(volumes.length - 1, "more volume")}` : "";
  setText("input-name", printable(volumes[0].name) + more);
  setText("input-facts", bytesIn(volumes));
}

function describeMany(picked: readonly Picked[], files: readonly File[]): void {
  const roots = new Set(picked.map(({ path }) => path.split("/")[0] ?? ""));
  setText("input-name", roots.size === 1 ? printable([...roots].join()) : count(roots.size, "item"));
  setText("input-facts", `${count(files.length, "file")}, ${bytesIn(files)}, to pack`);
}

/** Takes what the user has dropped or chosen, or else a generated sample. */
export function load(read?: () => Promise<Picked[]>): Promise<void> {
  return startActivity(async (watcher, signal) => {
    forgetInput();
    try {
      const sample = read ? undefined : await runJob(watcher("Sample"), "sample");
      const picked = sample ? [{ path: sample.name, file: sample }] : ((await read?.()) ?? []);
      const files = picked.flatMap(({ file }) => file ?? []);
      const isLoose = picked.every(({ path, file }) => path === file?.name);
      const volumes = isLoose ? await asVolumes(files, watcher) : undefined;
      signal.throwIfAborted();
      offerPacking(picked);
      if (!volumes) {
        describeMany(picked, files);
        return "Ready";
      }
      describeVolumes(volumes);
      const opened = await open(volumes, watcher);
      signal.throwIfAborted();
      setInput(opened);
      return "Ready";
    } catch (error) {
      signal.throwIfAborted();
      showError("input-error", `This file cannot be read. ${messageOf(error)}`);
      return "Choose another file";
    }
  });
}
