import { printable } from "@xzkit/core";
import { byId, element, setText } from "../dom.js";
import { count, sizeText } from "../text.js";
import type { Listed } from "../work/protocol.js";

/** How much of an entry is read for a preview. A larger image is not shown. */
export const PREVIEW_SIZE: number = 32 << 20;
const MAX_TEXT_SIZE = 128 << 10;

/**
 * Pictures by their first bytes, as Latin-1, and the mark that ends them. SVG can hold scripts, so it is shown as the
 * text that it is.
 */
const IMAGES: readonly (readonly [start: RegExp, type: string, end?: string])[] = [
  [/^\x89PNG/, "image/png", "IEND"],
  [/^\xff\xd8\xff/, "image/jpeg", "\xff\xd9"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
  [/^.{4}ftypavif/s, "image/avif"],
  [/^BM.{4}\0{4}/s, "image/bmp"],
];

interface Rendering {
  node?: Node;
  note: string;
}

const dialog = byId<HTMLDialogElement>("preview");
const content = byId("preview-content");

/** Undefined for data that is no text. With `isCut` the last character may be incomplete. */
function encodingOf(bytes: Uint8Array, isCut: boolean): string | undefined {
  const marked = { 65534: "utf-16le", 65279: "utf-16be" }[((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0)];
  if (marked || bytes.includes(0)) return marked;
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: isCut });
    return "utf-8";
  } catch {
    return "latin1";
  }
}

function renderText(head: Uint8Array, isCut: boolean): Rendering {
  const encoding = encodingOf(head, isCut);
  if (!encoding) return { note: "This is neither text nor a picture." };
  const guess = encoding === "latin1" ? "It is not UTF-8, and is read as Latin-1. " : "";
  return {
    node: element("pre", { tabIndex: 0 }, new TextDecoder(encoding).decode(head, { stream: isCut })),
    note: guess + (isCut ? `The first ${sizeText(head.length)} are shown.` : ""),
  };
}

async function renderPicture(data: Blob, type: string, end?: string): Promise<Rendering> {
  const src = URL.createObjectURL(new Blob([data], { type }));
  const image = element("img", { src, alt: "The picture in this entry" });
  const hasLoaded = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  URL.revokeObjectURL(src);
  if (!hasLoaded) return { note: "This picture is damaged or cut short, and cannot be shown." };
  // A browser shows the start of a cut picture without a word.
  const isCut = end !== undefined && !new TextDecoder("latin1").decode(await data.arrayBuffer()).includes(end);
  return { node: image, note: isCut ? "This picture is cut short." : "" };
}

async function render({ size }: Listed, start: Blob): Promise<Rendering> {
  const head = new Uint8Array(await start.slice(0, MAX_TEXT_SIZE).arrayBuffer());
  const signature = String.fromCharCode(...head.subarray(0, 16));
  const [, type, end] = IMAGES.find(([pattern]) => pattern.test(signature)) ?? [];
  if (!type) return renderText(head, size > head.length);
  return size > start.size ? { note: "This picture is too large to show." } : renderPicture(start, type, end);
}

export function closePreview(): void {
  dialog.close();
}

/** Shows an entry, of which `start` is the first part or all. */
export async function showPreview(entry: Listed, start: Blob, onSave: () => void): Promise<void> {
  const { node, note } = await render(entry, start);
  setText("preview-name", printable(entry.name));
  const doubt = entry.isUnverified ? "No check has verified it, so it may be wrong. " : "";
  setText("preview-note", `${count(entry.size, "byte")}. ${doubt}${note}`);
  content.replaceChildren(node ?? "");
  byId("preview-save").onclick = () => {
    dialog.close();
    onSave();
  };
  dialog.showModal();
}
