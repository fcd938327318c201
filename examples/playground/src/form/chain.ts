import { type Filter, type FilterDict, listFilters } from "xzkit";
import { byId, element } from "../dom.js";
import { registry } from "../registry.js";
import { type Controls, createControls } from "./fields.js";
import { fieldsOf } from "./schema-fields.js";
import { accepts } from "./try-encoder.js";

const list = byId("links");
const addButton = byId("add-link");
const readers = new WeakMap<Element, { read(): FilterDict; refresh(): void }>();

function announceChange(): void {
  list.dispatchEvent(new Event("input", { bubbles: true }));
}

function createLink(role: Filter["role"]): HTMLLIElement {
  const filters = listFilters({ registry }).filter((filter) => filter.role === role && filter.encoder);
  const ariaLabel = role === "transform" ? "Transform" : "Compressor";
  const menu = element("select", { ariaLabel }, ...filters.map(({ name }) => new Option(name)));
  const fields = element("div", { className: "fields" });
  const head = element("div", { className: "row" }, menu);
  const link = element("li", {}, head, fields);

  let controls: Controls;
  const showFields = (): void => {
    const filter = filters[menu.selectedIndex];
    const after = role === "transform" ? [{ id: "lzma2", preset: 0 }] : [];
    controls = createControls(filter ? fieldsOf(filter) : [], (options) =>
      accepts({ format: "raw", filters: [{ ...options, id: menu.value }, ...after] }),
    );
    fields.replaceChildren(...controls.elements);
  };
  menu.oninput = showFields;
  showFields();
  readers.set(link, { read: () => ({ ...controls.read(), id: menu.value }), refresh: () => controls.refresh() });
  if (role === "transform") head.append(...buttonsFor(link));
  return link;
}

function buttonsFor(link: HTMLLIElement): HTMLButtonElement[] {
  const moveUp = (): void => {
    link.previousElementSibling?.before(link);
    link.querySelector("select")?.focus();
    announceChange();
  };
  const remove = (): void => {
    link.remove();
    addButton.focus();
    announceChange();
  };
  return [
    element("button", { type: "button", className: "move-up", onclick: moveUp }, "Move up"),
    element("button", { type: "button", onclick: remove }, "Remove"),
  ];
}

/** Starts the form with a compressor. Transforms are added before it. */
export function createChainForm(): void {
  const compressor = createLink("compressor");
  list.append(compressor);
  addButton.onclick = () => {
    const link = createLink("transform");
    compressor.before(link);
    link.querySelector("select")?.focus();
    announceChange();
  };
}

/** The chain in the form, unchecked. */
export function readChain(): FilterDict[] {
  return Array.from(list.children).flatMap((link) => readers.get(link)?.read() ?? []);
}

/** Changes the compressor to one that this format holds, unless it is one. */
export function fitCompressor(format: string | undefined): void {
  const menu = list.lastElementChild?.querySelector("select");
  const isHeld = ({ value }: { value: string }): boolean => accepts({ format, filters: [{ id: value }] });
  if (!menu || isHeld(menu)) return;
  menu.value = Array.from(menu.options).find(isHeld)?.value ?? menu.value;
  menu.dispatchEvent(new Event("input"));
}

/** Brings the menus and the hints up to date. */
export function refreshChain(): void {
  for (const link of list.children) readers.get(link)?.refresh();
}
