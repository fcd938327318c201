import { byId, element } from "./dom.js";
import { offer } from "./downloads.js";
import type { Contender } from "./form/contenders.js";
import { goToMap, suggestMap } from "./map/view.js";
import { resultName } from "./names.js";
import { digits, share, speed } from "./text.js";
import type { Trial } from "./work/protocol.js";

interface Row {
  item: HTMLLIElement;
  /** One for each column of the chart; none if the contender failed. */
  bars: HTMLMeterElement[];
  link?: HTMLAnchorElement;
}

const rows = new Map<string, Row>();
/** Numbers the results of one input, so that no two downloads have one name. */
let resultsMade = 0;

/** Scales each column to its largest value, and marks the smallest size. */
function rescale(): void {
  const charted = [...rows.values()].filter(({ bars }) => bars.length > 0);
  const column = (index: number): number[] => charted.map(({ bars }) => Number(bars[index]?.dataset.value));
  for (const { item, bars } of charted) {
    for (const [index, bar] of bars.entries())
      bar.value = Number(bar.dataset.value) / (Math.max(...column(index)) || 1);
    item.classList.toggle("smallest", charted.length > 1 && Number(bars[0]?.dataset.value) === Math.min(...column(0)));
  }
}

/** A second run of the same contender takes the place of the first. */
function put({ label, note }: Contender, row: Row): void {
  const key = `${label} ${note}`;
  const old = rows.get(key);
  if (old?.link) offer(old.link);
  if (old) old.item.replaceWith(row.item);
  else byId("results").append(row.item);
  rows.set(key, row);
  rescale();
}

function headOf({ label, note }: Contender, ...actions: HTMLElement[]): HTMLElement {
  const title = element("h3", {}, label, element("span", { className: "note" }, note && ` ${note}`));
  return element("div", { className: "row" }, title, ...actions);
}

function measure(name: string, value: number, text: string): { bar: HTMLMeterElement; cell: HTMLElement } {
  const bar = element("meter", { ariaLabel: name, ariaValueText: text });
  bar.dataset.value = String(value);
  const caption = element("p", {}, element("span", { className: "note" }, name), element("span", {}, text));
  return { bar, cell: element("div", { className: name.toLowerCase() }, caption, bar) };
}

/** Adds a result to the chart, and draws its map if it is an .xz file. */
export function addResult(contender: Contender, input: File, trial: Trial): void {
  const { packed } = trial;
  const format = contender.options.format ?? "xz";
  const name = resultName(input.name, format, ++resultsMade);
  const link = offer(element("a", { className: "button" }, "Download"), name, packed);
  const actions: HTMLElement[] = [link];
  if (format === "xz") {
    const title = `${name} (${contender.label})`;
    actions.unshift(element("button", { type: "button", onclick: () => goToMap(title, packed) }, "Blocks"));
    suggestMap(title, packed);
  }
  const [compression, decompression] = [input.size / trial.compressSeconds, input.size / trial.decompressSeconds];
  const measures = [
    measure("Size", packed.size, `${digits(packed.size)} B${share(packed.size, input.size)}`),
    measure("Compress", compression, speed(compression)),
    measure("Decompress", decompression, speed(decompression)),
  ];
  const chart = element("div", { className: "bars" }, ...measures.map(({ cell }) => cell));
  const item = element("li", {}, headOf(contender, ...actions), chart);
  put(contender, { item, link, bars: measures.map(({ bar }) => bar) });
}

/** Lists a contender that gave no result, with the reason. */
export function addFailure(contender: Contender, message: string): void {
  put(contender, {
    item: element("li", {}, headOf(contender), element("p", { className: "error" }, message)),
    bars: [],
  });
}

/** Takes away the failures of earlier runs, whose causes may be gone. */
export function clearFailures(): void {
  for (const [key, { item, link }] of rows) {
    if (link) continue;
    item.remove();
    rows.delete(key);
  }
}

/** Empties the chart, and frees its files. */
export function clearResults(): void {
  for (const { link } of rows.values()) if (link) offer(link);
  resultsMade = 0;
  rows.clear();
  byId("results").replaceChildren();
}
