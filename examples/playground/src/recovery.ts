import { act } from "./activity.js";
import { byId, element } from "./dom.js";
import { save } from "./downloads.js";
import { count, digits } from "./text.js";
import { runJob } from "./work/client.js";
import type { Recovered } from "./work/protocol.js";

const MAX_LISTED = 50;

const button = byId("recover");
const list = byId("ranges");

function describe({ state, size, outputOffset }: Recovered["ranges"][number]): string {
  return `${size === undefined ? "An unknown amount" : count(size, "byte")} at ${digits(outputOffset)}: ${state}`;
}

export function withdrawRecovery(): void {
  button.hidden = true;
  list.replaceChildren();
}

/** Offers to save what can be saved of a damaged file. The result never gets the name of a sound one. */
export function offerRecovery(file: File, unpackedName: string): void {
  button.hidden = false;
  button.onclick = () =>
    act("input-error", async (watcher) => {
      const { data, ranges } = await runJob(watcher("Recovery"), "recover", file);
      const lines = ranges.slice(0, MAX_LISTED).map(describe);
      if (ranges.length > MAX_LISTED) lines.push(`and ${count(ranges.length - MAX_LISTED, "more range")}`);
      list.replaceChildren(...lines.map((line) => element("li", {}, line)));
      if (data.size === 0) throw new Error("Nothing in this file can be recovered");
      save(`recovered-${unpackedName}`, data);
      const verified = ranges.reduce((sum, { state, size = 0 }) => sum + (state === "verified" ? size : 0), 0);
      return `Recovered in part: ${digits(verified)} of ${count(data.size, "byte")} are verified`;
    });
}
