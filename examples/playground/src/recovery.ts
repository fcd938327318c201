import { act, type Watcher } from "./activity.js";
import { showArchive } from "./archive/view.js";
import { byId, element } from "./dom.js";
import { offer, save } from "./downloads.js";
import { unpackedName } from "./names.js";
import { count, digits } from "./text.js";
import { runJob } from "./work/client.js";
import type { Recovered } from "./work/protocol.js";

const MAX_LISTED = 50;
const NOTHING = "Nothing in this file can be recovered";

const button = byId("recover");
const list = byId("ranges");

function describe({ state, size, outputOffset }: Recovered["ranges"][number]): string {
  return `${size === undefined ? "An unknown amount" : count(size, "byte")} at ${digits(outputOffset)}: ${state}`;
}

/** Lists what is whole of a tar archive, and gives the status. Undefined if it is none, or has no such entry. */
async function showSalvage(data: File, ranges: Recovered["ranges"], watcher: Watcher): Promise<string | undefined> {
  const salvaged = await runJob(watcher("Recovery"), "salvageTar", data, ranges);
  if (!salvaged) return undefined;
  const { entries } = await showArchive({ file: salvaged.tar, salvage: salvaged.salvage }, watcher);
  byId("search").focus();
  withdrawRecovery();
  return `Recovered ${count(entries.length, "entry", "entries")}`;
}

async function recoverTar(file: File, watcher: Watcher): Promise<string> {
  const status = await showSalvage(file, [], watcher);
  if (!status) throw new Error(NOTHING);
  return status;
}

/** The result never gets the name of a sound one. */
async function recoverCompressed(file: File, watcher: Watcher): Promise<string> {
  const { data, ranges } = await runJob(watcher("Recovery"), "recover", file);
  const name = unpackedName(file.name);
  const status = await showSalvage(new File([data], name), ranges, watcher);
  if (status) {
    offer(byId("unpacked"), `recovered-${name}`, data);
    return status;
  }
  const lines = ranges.slice(0, MAX_LISTED).map(describe);
  if (ranges.length > MAX_LISTED) lines.push(`and ${count(ranges.length - MAX_LISTED, "more range")}`);
  list.replaceChildren(...lines.map((line) => element("li", {}, line)));
  if (data.size === 0) throw new Error(NOTHING);
  save(`recovered-${name}`, data);
  const verified = ranges.reduce((sum, { state, size = 0 }) => sum + (state === "verified" ? size : 0), 0);
  return `Recovered in part: ${digits(verified)} of ${count(data.size, "byte")} are verified`;
}

export function withdrawRecovery(): void {
  button.hidden = true;
  list.replaceChildren();
}

/** Offers what can be saved of a damaged file: the entries of a tar archive, or else the data. */
export function offerRecovery(file: File, kind: "compressed" | "tar"): void {
  button.hidden = false;
  button.onclick = () =>
    act("input-error", (watcher) => (kind === "tar" ? recoverTar : recoverCompressed)(file, watcher));
}
