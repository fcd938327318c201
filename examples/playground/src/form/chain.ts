import { type Filter, type FilterDict, listFilters } from "xzkit";
import { byId, element } from "../dom.js";
import { registry } from "../registry.js";
import { type Controls, createControls } from "./fields.js";
import { fieldsOf } from "./schema-fields.js";

const list = byId("links");
const addButton = byId("add-link");
const readers = new WeakMap<Element, () => FilterDict>();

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
    controls = createControls(filter ? fieldsOf(filter) : []);
    fields.replaceChildren(...controls.elements);
  };
  menu.oninput = showFields;
  showFields();
  readers.set(link, () => ({ ...controls.read(), id: menu.value }));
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
  return Array.from(list.children).flatMap((link) => readers.get(link)?.() ?? []);
}
