import { printable } from "@xzkit/core";
import { byId, element, setText } from "../dom.js";
import { count, digits, sizeText } from "../text.js";
import type { Listed } from "../work/protocol.js";

/** Only one page of rows exists at a time, which keeps any archive quick, and Tab short. */
const PAGE_SIZE = 100;
const KINDS: Partial<Record<Listed["type"], string>> = { directory: "folder", symlink: "link", link: "hard link" };

/** What can be done with an entry. */
export interface Actions {
  preview(entry: Listed): void;
  save(entry: Listed): void;
  /** Fills in `linkname`. In 7z and ZIP it is content, which may need a password or a long decoding. */
  readTarget(entry: Listed): Promise<void>;
}

const search = byId<HTMLInputElement>("search");
const list = byId("entries");

const targetText = ({ linkname }: Listed): string => (linkname === undefined ? "" : ` → ${printable(linkname)}`);

function targetButton(entry: Listed, actions: Actions, target: HTMLElement): HTMLButtonElement {
  const onclick = async (): Promise<void> => {
    await actions.readTarget(entry);
    target.textContent = targetText(entry);
  };
  const ariaLabel = `Show target of ${printable(entry.name)}`;
  return element("button", { type: "button", className: "show-target", ariaLabel, onclick }, "Show target");
}

function rowOf(entry: Listed, actions: Actions): HTMLLIElement {
  const name = printable(entry.name);
  const target = element(
    "span",
    { className: "note", ariaLive: entry.type === "symlink" ? "polite" : null },
    targetText(entry),
  );
  if (entry.content === undefined) {
    const kind = element("span", { className: "amount note" }, KINDS[entry.type] ?? "special");
    const row = element("li", {}, element("span", { className: "name" }, element("bdi", {}, name), target), kind);
    if (entry.type === "symlink" && entry.linkname === undefined) row.append(targetButton(entry, actions, target));
    return row;
  }
  const opener = element("button", { type: "button", onclick: () => actions.preview(entry) }, name);
  return element(
    "li",
    {},
    element("span", { className: "name" }, opener, target),
    element("span", { className: "amount", title: count(entry.size, "byte") }, sizeText(entry.size)),
    entry.isUnverified
      ? element("span", { className: "unverified" }, "may be wrong")
      : element("span", { className: "note" }, KINDS[entry.type] ?? printable(entry.method)),
    element("button", { type: "button", ariaLabel: `Save ${name}`, onclick: () => actions.save(entry) }, "Save"),
  );
}

/** Lists these entries, with a search box and pages. */
export function showEntries(entries: readonly Listed[], actions: Actions): void {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const names = entries.map(({ name }) => fold(name));
  let found = entries;
  let first = 0;

  const showFrom = (index: number): void => {
    if (index < 0 || (index > 0 && index >= found.length)) return;
    first = index;
    const page = found.slice(first, first + PAGE_SIZE);
    list.replaceChildren(...page.map((entry) => rowOf(entry, actions)));
    list.scrollTop = 0;
    const span = `${digits(first + 1)} to ${digits(first + page.length)} of ${digits(found.length)}`;
    setText("shown", page.length > 0 ? span : "No entry");
    for (const [id, isPossible] of Object.entries({ previous: first > 0, next: first + PAGE_SIZE < found.length })) {
      Object.assign(byId(id), { hidden: found.length <= PAGE_SIZE, ariaDisabled: String(!isPossible) });
    }
  };
  search.value = "";
  search.oninput = () => {
    const words = fold(search.value).split(/\s+/);
    found = entries.filter((_, index) => words.every((word) => names[index]?.includes(word)));
    showFrom(0);
  };
  byId("previous").onclick = () => showFrom(first - PAGE_SIZE);
  byId("next").onclick = () => showFrom(first + PAGE_SIZE);
  showFrom(0);
}
