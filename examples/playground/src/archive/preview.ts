import { printable } from "@xzkit/core";
import { byId, element, setText } from "../dom.js";
import { count, sizeText } from "../text.js";
import type { Listed } from "../work/protocol.js";

/** How much of an entry is read for a preview. A larger image is not shown. */
export const PREVIEW_SIZE: number = 32 << 20;
const MAX_TEXT_SIZE = 128 << 10;

/** Pictures by their first bytes, as Latin-1. SVG can hold scripts, so it is shown as the text that it is. */
const IMAGES: readonly (readonly [RegExp, string])[] = [
  [/^\x89PNG/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
  [/^.{4}ftypavif/s, "image/avif"],
  [/^BM.{4}\0{4}/s, "image/bmp"],
];

const dialog = byId<HTMLDialogElement>("preview");
const content = byId("preview-content");

/** Undefined for data that is no text. */
function textOf(bytes: Uint8Array): string | undefined {
  const encoding = { 65534: "utf-16le", 65279: "utf-16be" }[((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0)];
  return encoding || !bytes.includes(0) ? new TextDecoder(encoding).decode(bytes) : undefined;
}

async function render({ size }: Listed, start: Blob): Promise<{ node?: Node; note: string }> {
  const head = new Uint8Array(await start.slice(0, MAX_TEXT_SIZE).arrayBuffer());
  const signature = String.fromCharCode(...head.subarray(0, 16));
  const type = IMAGES.find(([pattern]) => pattern.test(signature))?.[1];
  if (type && size > start.size) return { note: "This picture is too large to show." };
  if (type) {
    const src = URL.createObjectURL(new Blob([start], { type }));
    const image = element("img", { src, alt: "The picture in this entry" });
    image.onload = image.onerror = () => URL.revokeObjectURL(src);
    return { node: image, note: "" };
  }
  const text = textOf(head);
  if (text === undefined) return { note: "This is neither text nor a picture." };
  return {
    node: element("pre", { tabIndex: 0 }, text),
    note: size > head.length ? `The first ${sizeText(head.length)} are shown.` : "",
  };
}

/** Shows an entry, of which `start` is the first part or all. */
export async function showPreview(entry: Listed, start: Blob, onSave: () => void): Promise<void> {
  const { node, note } = await render(entry, start);
  setText("preview-name", printable(entry.name));
  setText("preview-note", `${count(entry.size, "byte")}. ${note}`);
  content.replaceChildren(node ?? "");
  byId("preview-save").onclick = () => {
    dialog.close();
    onSave();
  };
  dialog.showModal();
}
