import { LzmaError } from "xzkit";

/** `"12,345"`. */
export function digits(value: number): string {
  return value.toLocaleString("en");
}

/** `"1 Block"`, `"2,000 Blocks"`. */
export function count(value: number, noun: string, plural = `${noun}s`): string {
  return `${digits(value)} ${value === 1 ? noun : plural}`;
}

const UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

/** `"1.5 MiB"`, to the nearest tenth. */
export function sizeText(bytes: number): string {
  let unit = 0;
  while (unit < UNITS.length - 1 && bytes / 1024 ** unit >= 1023.95) unit++;
  return `${(bytes / 1024 ** unit).toLocaleString("en", { maximumFractionDigits: 1, useGrouping: false })} ${UNITS[unit]}`;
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

/** The library's options that have a field on the page. */
const SHOWN_OPTIONS = new Set(["filters", "format", "check", "blockSize", "threads"]);

/** What to tell the user of something thrown. The library's advice goes only where the page has a field to follow it in. */
export function messageOf(error: unknown): string {
  if (!(error instanceof LzmaError)) return error instanceof Error ? error.message : String(error);
  if (error.option === "password" && error.code !== "PASSWORD") return `This password cannot be used: ${error.fault}`;
  const message = error.message.replace(/^options\./, "");
  if (SHOWN_OPTIONS.has(error.option ?? /^\w*/.exec(message)?.[0] ?? "")) return message;
  return error.offset === undefined ? error.fault : `${error.fault} (at byte ${digits(error.offset)})`;
}
