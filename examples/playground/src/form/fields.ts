import { parseSize } from "@xzkit/core";
import { element } from "../dom.js";

/** One option in a form. */
export interface Field {
  key: string;
  /** What an empty field stands for. */
  fallback: string;
  /** The values of a menu. Without them the value is typed. */
  choices?: readonly unknown[];
  hint?: string;
  /** Set if what is typed stays a string, even when it looks like a number. */
  isText?: boolean;
}

/** Controls, and the options that they hold. Empty fields are left out. */
export interface Controls {
  elements: HTMLElement[];
  read(): Record<string, unknown>;
}

let fieldsMade = 0;

/** What is no number or size stays text, for the library to accept or to explain. */
function parse(text: string): unknown {
  return parseSize(text.replaceAll(" ", "")) ?? (Number.isNaN(Number(text)) ? text : Number(text));
}

function controlFor({ choices, fallback, isText }: Field): [control: HTMLElement, read: () => unknown] {
  if (choices) {
    const options = choices.map((choice) => new Option(String(choice)));
    const menu = element("select", {}, new Option(fallback, ""), ...options);
    return [menu, () => choices[menu.selectedIndex - 1]];
  }
  const box = element("input", {
    placeholder: fallback,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
  const read = (): unknown => {
    const text = box.value.trim();
    if (text === "") return undefined;
    return isText ? text : parse(text);
  };
  return [box, read];
}

/** A labelled control for each field. */
export function createControls(fields: readonly Field[]): Controls {
  const made = fields.map((field) => {
    const [control, read] = controlFor(field);
    control.id = `field-${fieldsMade++}`;
    const hint = element("small", { id: `${control.id}-hint` }, field.choices ? "" : (field.hint ?? ""));
    control.setAttribute("aria-describedby", hint.id);
    return {
      key: field.key,
      read,
      box: element("div", {}, element("label", { htmlFor: control.id }, field.key), control, hint),
    };
  });
  return {
    elements: made.map(({ box }) => box),
    read: () =>
      Object.fromEntries(made.map(({ key, read }) => [key, read()]).filter(([, value]) => value !== undefined)),
  };
}
