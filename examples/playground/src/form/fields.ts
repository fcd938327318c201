import { parseSize } from "@xzkit/core";
import { element } from "../dom.js";
import { describeRange, type Range } from "./ranges.js";

/** One option in a form. */
export interface Field {
  key: string;
  /** What an empty field stands for. */
  fallback: string;
  /** The values of a menu. Without them the value is typed. */
  choices?: readonly unknown[];
  hint?: string;
  /** A value to suggest, for as long as it is accepted. */
  example?: string;
  /** What the schema allows of a number. The encoder may allow less. */
  range?: Range;
  /** Set if what is typed stays a string, even when it looks like a number. */
  isText?: boolean;
}

/** Controls, and the options that they hold. Empty fields are left out. */
export interface Controls {
  elements: HTMLElement[];
  read(): Record<string, unknown>;
  /** Has the menus and the hints offer only what goes with the other fields as they now stand. */
  refresh(): void;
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
    // A hint may show a value in quotes, and the placeholder looks like a value too.
    const text = box.value.trim().replace(/^["“](.*)["”]$/, "$1");
    if (text === "" || text === fallback) return undefined;
    return isText ? text : parse(text);
  };
  return [box, read];
}

/** A labelled control for each field. `accepts` says whether the library would take these options. */
export function createControls(
  fields: readonly Field[],
  accepts: (options: Record<string, unknown>) => boolean,
): Controls {
  const made = fields.map((field) => {
    const [control, read] = controlFor(field);
    control.id = `field-${fieldsMade++}`;
    const hint = element("small", { id: `${control.id}-hint` });
    control.setAttribute("aria-describedby", hint.id);
    const box = element("div", {}, element("label", { htmlFor: control.id }, field.key), control, hint);
    return { field, control, hint, read, box };
  });
  const readAll = (): Record<string, unknown> =>
    Object.fromEntries(made.map(({ field, read }) => [field.key, read()]).filter(([, value]) => value !== undefined));

  function refresh(): void {
    for (const { field, control, hint } of made) {
      const { [field.key]: _own, ...others } = readAll();
      // While another field is wrong, nothing can be learnt about this one.
      const canTell = accepts(others);
      const isAccepted = (value: unknown): boolean => !canTell || accepts({ ...others, [field.key]: value });
      for (const [index, choice] of (field.choices ?? []).entries()) {
        Object.assign(control.children[index + 1] as Element, { disabled: !isAccepted(choice) });
      }
      if (field.choices) continue;
      const range = field.range && describeRange(field.range, isAccepted, /size|mem/.test(field.key));
      const example =
        field.example && (isAccepted(parse(field.example)) ? `such as ${field.example}` : "not in this format");
      hint.textContent = [field.hint, example, range].filter(Boolean).join(", ");
    }
  }
  return { elements: made.map(({ box }) => box), read: readAll, refresh };
}
