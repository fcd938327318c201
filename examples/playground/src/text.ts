/** `"12,345"`. */
export function digits(value: number): string {
  return value.toLocaleString("en");
}

/** `"1 Block"`, `"2,000 Blocks"`. */
export function count(value: number, noun: string): string {
  return `${digits(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** `", 12.5%"` to follow a size, or nothing if there is no whole to compare with. */
export function share(part: number, whole: number): string {
  return whole === 0
    ? ""
    : `, ${(part / whole).toLocaleString("en", { style: "percent", maximumSignificantDigits: 3 })}`;
}

/** `"12.3 MB/s"`. */
export function speed(bytesPerSecond: number): string {
  return `${(bytesPerSecond / 1e6).toLocaleString("en", { maximumSignificantDigits: 3 })} MB/s`;
}

/** What to tell the user of something thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
