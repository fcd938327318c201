const UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

/**
 * A size for a message, rounded up to a tenth: `"64.1 MiB"`.
 *
 * @internal
 */
export function formatSize(bytes: number): string {
  let unit = 0;
  while (unit < UNITS.length - 1 && bytes >= 1024 ** (unit + 1)) unit++;
  return `${Math.ceil((bytes / 1024 ** unit) * 10) / 10} ${UNITS[unit]}`;
}

/**
 * A filter ID as the specifications write it: `"0x21"`.
 *
 * @internal
 */
export function formatId(id: bigint): string {
  return `0x${id.toString(16).padStart(2, "0")}`;
}

/**
 * Text with its control characters written out, so that a terminal shows it rather than obeys it.
 *
 * @internal
 */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A user's value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `"${printable(value.length > 60 ? `${value.slice(0, 60)}…` : value)}"`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  if (Object(value).bodyUsed !== undefined) return "a Response: pass its body to a stream, or await its arrayBuffer()";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Whether the value of the field at `path` must stay out of messages. A key that is a small number is no secret. */
export function isSecret(path: string, value: unknown): boolean {
  if (/pass(word|phrase)|secret|key\./i.test(path)) return true;
  return /key$/i.test(path) && value !== undefined && !(typeof value === "number" && Math.abs(value) < 2 ** 16);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const char of a) {
    const above = row;
    row = [(above[0] ?? 0) + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min((above[j] ?? 0) + (char === b[j] ? 0 : 1), (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1));
    }
  }
  return row[b.length] ?? 0;
}

/** The end of a message about an unknown name: the likely typo, or else all the choices. */
export function suggestName(name: string, choices: readonly string[]): string {
  const fold = (text: string): string => text.slice(0, 64).toLowerCase().replace(/[-_]/g, "");
  const typed = fold(name);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.ceil(typed.length / 2));
  for (const choice of choices) {
    const distance = typed.length > 2 && fold(choice).startsWith(typed) ? 0.5 : editDistance(typed, fold(choice));
    if (distance < bestDistance) [best, bestDistance] = [choice, distance];
  }
  if (best !== undefined) return `; did you mean ${best}?`;
  return choices.length > 0 ? `; the choices are ${choices.join(", ")}` : "";
}
