import { printable } from "@xzkit/core";
import { openXz, type XzFile } from "xzkit";
import { byId, element, setText } from "../dom.js";
import { registry } from "../registry.js";
import { messageOf, sizeText } from "../text.js";
import { drawMap } from "./draw.js";
import { factsOf, summaryOf } from "./facts.js";
import { indexAt, viewportOf } from "./geometry.js";

const ZOOM_STEP = 4;

const canvas = byId<HTMLCanvasElement>("canvas");
const slider = byId<HTMLInputElement>("block");
const ownMapButton = byId("own-map");
/** The dropped file, if it has a map. */
let ownFile: File | undefined;
let opening: AbortController | undefined;
/** The file, and the Blocks in sight: `shown` of them from the index `first`. */
let map: { file: XzFile; first: number; shown: number } | undefined;

const selectedIndex = (): number => slider.valueAsNumber - 1;

function draw(): void {
  if (!map) return;
  const { file, first, shown } = map;
  const view = viewportOf(file, first, shown);
  drawMap(canvas, file, view, file.blocks[selectedIndex()]);
  for (const edge of ["start", "end"] as const) {
    setText(`data-${edge}`, sizeText(view.uncompressed[edge]));
    setText(`file-${edge}`, sizeText(view.compressed[edge]));
  }
  byId("zoom-in").ariaDisabled = String(shown <= 1);
  byId("zoom-out").ariaDisabled = String(shown === file.blocks.length);
}

/** Multiplies the number of Blocks in sight, and centres them on the selected one. */
function zoom(factor: number): void {
  if (!map) return;
  const total = map.file.blocks.length;
  map.shown = Math.min(total, Math.ceil(map.shown * factor));
  map.first = Math.max(0, Math.min(total - map.shown, selectedIndex() - Math.floor(map.shown / 2)));
  draw();
}

async function showSelection(): Promise<void> {
  if (!map) return;
  const { file, first, shown } = map;
  const index = selectedIndex();
  if (index < first || index >= first + shown) zoom(1);
  else draw();
  const block = file.blocks[index];
  const facts = block ? await factsOf(file, block) : [];
  if (map?.file !== file || selectedIndex() !== index) return;
  byId("block-facts").replaceChildren(
    ...facts.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
  );
}

function selectAt({ offsetX, offsetY, buttons }: PointerEvent): void {
  if (!map || buttons !== 1) return;
  const side = offsetY < canvas.clientHeight / 2 ? "uncompressed" : "compressed";
  const { start, end } = viewportOf(map.file, map.first, map.shown)[side];
  slider.valueAsNumber = 1 + indexAt(map.file.blocks, side, start + (offsetX / canvas.clientWidth) * (end - start));
  void showSelection();
}

/** Takes the map away, and stops one that is on its way. */
export function clearMap(): void {
  ownFile = undefined;
  ownMapButton.hidden = true;
  eraseMap();
}

function eraseMap(): void {
  opening?.abort();
  map?.file.close();
  map = undefined;
  byId("map").hidden = true;
  setText("map-error", "");
}

/** Draws an .xz file, or says why it cannot. Only the Indexes and one Block Header are read. */
async function showMap(name: string, source: Blob): Promise<void> {
  opening?.abort();
  opening = new AbortController();
  const { signal } = opening;
  ownMapButton.hidden = !ownFile || source === ownFile;
  try {
    const file = await openXz(source, { registry, signal });
    if (signal.aborted) return file.close();
    // The signal stays with the file, which must work on until the next map is ready.
    opening = undefined;
    eraseMap();
    map = { file, first: 0, shown: file.blocks.length };
    Object.assign(slider, { max: Math.max(1, file.blocks.length), value: 1 });
    setText("map-name", printable(name));
    setText("map-summary", summaryOf(file));
    byId("map-controls").hidden = file.blocks.length < 2;
    byId("map").hidden = false;
    await showSelection();
  } catch (error) {
    if (signal.aborted) return;
    eraseMap();
    setText("map-error", `${printable(name)} cannot be drawn. ${messageOf(error)}`);
  }
}

/** Draws a file because the user has asked for it. */
export async function goToMap(name: string, source: Blob): Promise<void> {
  await showMap(name, source);
  byId("map-section").scrollIntoView({ block: "nearest" });
}

/** Draws the dropped file. Its map then gives way only to one that the user asks for, and can be called back. */
export function showOwnMap(file: File): Promise<void> {
  ownFile = file;
  ownMapButton.onclick = () => goToMap(file.name, file);
  return showMap(file.name, file);
}

/** Draws a new result, unless the dropped file has a map. */
export function suggestMap(name: string, source: Blob): void {
  if (!ownFile) void showMap(name, source);
}

slider.oninput = showSelection;
canvas.onpointerdown = canvas.onpointermove = selectAt;
byId("zoom-in").onclick = () => zoom(1 / ZOOM_STEP);
byId("zoom-out").onclick = () => zoom(ZOOM_STEP);
new ResizeObserver(draw).observe(canvas);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
