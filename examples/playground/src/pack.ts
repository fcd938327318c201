import { act } from "./activity.js";
import { byId, setText } from "./dom.js";
import { offer } from "./downloads.js";
import { count, sizeText } from "./text.js";
import { runJob } from "./work/client.js";
import type { Picked } from "./work/protocol.js";

const form = byId<HTMLFormElement>("pack-form");
const menu = byId<HTMLSelectElement>("pack-format");
const password = byId<HTMLInputElement>("pack-password");
const link = byId<HTMLAnchorElement>("packed");
let chosen: readonly Picked[] = [];

function forgetResult(): void {
  offer(link);
  setText("pack-error", "");
}

/** Makes these the files that the form packs. */
export function offerPacking(picked: readonly Picked[]): void {
  chosen = picked;
  forgetResult();
}

form.oninput = forgetResult;
form.onsubmit = (event) => {
  event.preventDefault();
  if (chosen.length === 0) return setText("pack-error", "Drop or choose the files to pack first.");
  if (menu.value === "tar.xz" && password.value !== "")
    return setText("pack-error", "A .tar.xz cannot be protected. Choose .7z or .zip, or delete the password.");
  const roots = new Set(chosen.map(({ path }) => path.split("/")[0]));
  const name = `${roots.size === 1 ? [...roots].join() : "files"}.${menu.value}`;
  const options = { format: menu.value, password: password.value || undefined };
  void act("pack-error", async (watcher) => {
    offer(link);
    const archive = await runJob(watcher("Archive"), "pack", chosen, options);
    offer(link, name, archive).textContent = `Download, ${sizeText(archive.size)}`;
    link.focus();
    return `Packed into ${count(archive.size, "byte")}`;
  });
};
