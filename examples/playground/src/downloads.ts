import { element } from "./dom.js";

/** A browser keeps the name of such data as it is, and never shows or runs it. */
function urlOf(data: Blob): string {
  return URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
}

/** Makes `link` a download of `data`, or without data hides it. What it offered before is freed. */
export function offer(link: HTMLAnchorElement, name = "", data?: Blob): HTMLAnchorElement {
  URL.revokeObjectURL(link.href);
  return Object.assign(link, { href: data ? urlOf(data) : "./", download: name, hidden: !data });
}

/** Long enough for a browser that first asks where to save. */
const KEPT_MS = 60_000;

/** Starts a download at once. */
export function save(name: string, data: Blob): void {
  const link = offer(element("a"), name, data);
  link.click();
  setTimeout(offer, KEPT_MS, link);
}
