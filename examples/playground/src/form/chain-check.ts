import { type CompressOptions, type FilterDict, formatFilters } from "xzkit";
import { registry } from "../registry.js";
import { messageOf } from "../text.js";
import { accepts, tryEncoder } from "./try-encoder.js";

/** The formats that can be written. The first is the default. */
export const FORMATS: readonly string[] = registry.containers().flatMap(({ name, encoder }) => (encoder ? name : []));

/** The library counts the filters of a chain, and gives their IDs. The form shows only their names. */
function inTermsOfForm(error: unknown, filters: readonly FilterDict[]): string {
  return messageOf(error)
    .replace(/^filters\[(\d+)\]\.(\w+)/, (_, index, key) => `${key} of ${filters[Number(index)]?.id}`)
    .replace(/^filters(?:\[\d+\])?: /, "")
    .replace(/, whose ID .*/, "");
}

/** The chain as a filter string. It throws, in the form's own words, if the chain cannot run with these settings. */
export function checkChain(filters: FilterDict[], settings: CompressOptions | undefined): string {
  try {
    const text = formatFilters(filters, { registry });
    if (settings) tryEncoder({ ...settings, filters });
    return text;
  } catch (error) {
    const others = FORMATS.filter((format) => format !== (settings?.format ?? FORMATS[0]));
    const holders = others.filter((format) => accepts({ format, filters }));
    const choice = new Intl.ListFormat("en", { type: "disjunction" }).format(holders);
    throw new Error(inTermsOfForm(error, filters) + (choice && `. Change the chain, or choose the format ${choice}`));
  }
}
