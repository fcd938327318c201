import { type CompressOptions, encoderMemusage } from "xzkit";
import { byId, element, setText } from "../dom.js";
import { registry } from "../registry.js";
import { messageOf, sizeText } from "../text.js";
import { createChainForm, fitCompressor, readChain, refreshChain } from "./chain.js";
import { checkChain, FORMATS } from "./chain-check.js";
import { createControls } from "./fields.js";
import { accepts, tryEncoder } from "./try-encoder.js";

/** One way to compress the input. */
export interface Contender {
  label: string;
  /** The settings that differ from the defaults, in words. */
  note: string;
  options: CompressOptions;
}

const CORRECT_FIRST = "Correct the error in the form first";

const PRESETS: [label: string, options: CompressOptions, isTicked: boolean][] = [
  ["preset 0", { preset: 0 }, true],
  ["preset 1", { preset: 1 }, false],
  ["preset 3", { preset: 3 }, true],
  ["preset 6", { preset: 6 }, false],
  ["preset 9", { preset: 9 }, false],
  ["preset 9e", { preset: "9e" }, false],
  ["auto", { filters: "auto" }, true],
  ["best", { preset: "best" }, false],
];

const settings = createControls(
  [
    { key: "format", fallback: "default", choices: FORMATS },
    { key: "check", fallback: "default", choices: registry.checks().map(({ name }) => name) },
    { key: "blockSize", fallback: "default", example: "256KiB" },
    { key: "threads", fallback: "all" },
  ],
  accepts,
);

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
  settings.refresh();
  refreshChain();
  const areSettingsValid = passes("settings-error", () => tryEncoder(options));
  let text = "";
  let memory = "";
  const isChainValid = passes("chain-error", () => {
    if (!chainBox.checked) return;
    const filters = readChain();
    text = checkChain(filters, areSettingsValid ? options : undefined);
    if (!areSettingsValid) return;
    memory = `Takes up to ${sizeText(encoderMemusage({ ...options, filters, threads: 1 }))} a thread`;
  });
  if (byId("status").textContent === CORRECT_FIRST && areSettingsValid && isChainValid) setText("status", "Ready");
  setText("filter-string", text);
  setText("chain-memory", memory);
  return { areSettingsValid, filterString: isChainValid ? text : undefined };
}

/** Brings the form's error into sight. */
export function pointToFormError(): void {
  setText("status", CORRECT_FIRST);
  byId(byId("settings-error").textContent ? "settings-error" : "chain-error").scrollIntoView({ block: "nearest" });
}

/** Builds the form, and keeps its filter string and errors up to date. */
export function createForm(): void {
  createChainForm();
  byId("settings").append(...settings.elements);
  const formatMenu = byId("settings").querySelector("select");
  formatMenu?.addEventListener("input", () => fitCompressor(formatMenu.value || undefined));
  for (const id of ["form", "contenders", "settings"]) byId(id).addEventListener("input", validate);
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
