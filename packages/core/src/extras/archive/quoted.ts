import { printable } from "../../base/text.js";

const LONGEST_QUOTE = 200;

/** A name from an archive as a message shows it: in quotes, printable, and cut if it is long. */
export function quoted(name: string): string {
  return `"${printable(name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}…` : name)}"`;
}
