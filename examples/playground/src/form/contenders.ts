import { formatSize } from "@xzkit/core";
import { type CompressOptions, encoderMemusage, formatFilters } from "xzkit";
import { byId, element, setText } from "../dom.js";
import { registry } from "../registry.js";
import { messageOf } from "../text.js";
import { createChainForm, readChain } from "./chain.js";
import { createControls } from "./fields.js";

/** One way to compress the input. */
export interface Contender {
  label: string;
  /** The settings that differ from the defaults, in words. */
  note: string;
  options: CompressOptions;
}

const PRESETS: [label: string, options: CompressOptions, isTicked: boolean][] = [
  ["preset 0", { preset: 0 }, true],
  ["preset 3", { preset: 3 }, true],
  ["preset 6", { preset: 6 }, false],
  ["preset 9e", { preset: "9e" }, false],
  ["auto", { filters: "auto" }, true],
  ["best", { preset: "best" }, false],
];

const namesOf = (plugins: { name: string }[]): string[] => plugins.map(({ name }) => name);
const settings = createControls([
  { key: "format", fallback: "default", choices: namesOf(registry.containers().filter(({ encoder }) => encoder)) },
  { key: "check", fallback: "default", choices: namesOf(registry.checks()) },
  { key: "blockSize", fallback: "default", hint: "such as 256KiB" },
  { key: "threads", fallback: "all" },
]);

function addCheckbox(label: string, checked: boolean): HTMLInputElement {
  const box = element("input", { type: "checkbox", checked });
  byId("contenders").append(element("label", {}, box, label));
  return box;
}

const chainBox = addCheckbox("your chain", true);
const presets = PRESETS.map(([label, options, isTicked]) => ({ label, options, box: addCheckbox(label, isTicked) }));

/** Shows what `check` throws in the element `errorId`. True if it throws nothing. */
function passes(errorId: string, check: () => void): boolean {
  let message = "";
  try {
    check();
  } catch (error) {
    message = messageOf(error);
  }
  setText(errorId, message);
  return message === "";
}

/** Has the library judge the form, and shows the verdict. */
function validate(): { areSettingsValid: boolean; filterString: string | undefined } {
  const options = { ...settings.read(), registry };
  const areSettingsValid = passes("settings-error", () => encoderMemusage(options));
  let text = "";
  let memory = "";
  const isChainValid = passes("chain-error", () => {
    const filters = readChain();
    text = formatFilters(filters, { registry });
    if (areSettingsValid)
      memory = `Takes up to ${formatSize(encoderMemusage({ ...options, filters, threads: 1 }))} a thread`;
  });
  setText("filter-string", text);
  setText("chain-memory", memory);
  return { areSettingsValid, filterString: isChainValid ? text : undefined };
}

/** Builds the form, and keeps its filter string and errors up to date. */
export function createForm(): void {
  createChainForm();
  byId("settings").append(...settings.elements);
  for (const id of ["form", "settings"]) byId(id).addEventListener("input", validate);
  validate();
}

/** What is ticked, or undefined if the form shows an error that concerns it. */
export function readContenders(): Contender[] | undefined {
  const { areSettingsValid, filterString } = validate();
  if (!areSettingsValid) return undefined;
  const chosen: Omit<Contender, "note">[] = presets.filter(({ box }) => box.checked);
  if (chainBox.checked) {
    if (filterString === undefined) return undefined;
    chosen.unshift({ label: filterString, options: { filters: readChain() } });
  }
  const shared = settings.read();
  const note = Object.entries(shared)
    .map((setting) => setting.join(" "))
    .join(", ");
  return chosen.map(({ label, options }) => ({ label, note, options: { ...shared, ...options } }));
}
