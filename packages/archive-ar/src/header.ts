import { LzmaError } from "@xzkit/core";

export const HEADER_SIZE = 60;
const END = "`\n";

/** The fields of a member's header, which are text that is filled with spaces. */
export interface Header {
  /** One character for each byte. */
  readonly name: string;
  readonly seconds: number;
  readonly uid: number;
  readonly gid: number;
  readonly mode: number;
  readonly size: number;
}

export function damagedHeader(position: number, fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The header at byte ${position} of the ar archive ${fault}`);
}

export function parseHeader(bytes: Uint8Array, position: number): Header {
  if (bytes.length < HEADER_SIZE) throw new LzmaError("TRUNCATED", "The ar archive ends inside a header");
  const text = String.fromCharCode(...bytes);
  if (!text.endsWith(END)) throw damagedHeader(position, "does not end as a header does");
  // Tables leave all but the size empty.
  const number = (field: string, start: number, end: number, radix = 10): number => {
    const digits = text.slice(start, end).trim() || "0";
    if ((radix === 8 ? /^[0-7]+$/ : field === "size" ? /^\d+$/ : /^-?\d+$/).test(digits))
      return Number.parseInt(digits, radix);
    throw damagedHeader(position, `has an invalid ${field}`);
  };
  return {
    name: text.slice(0, 16).replace(/ +$/, ""),
    seconds: number("time", 16, 28),
    uid: number("uid", 28, 34),
    gid: number("gid", 34, 40),
    mode: number("mode", 40, 48, 8),
    size: number("size", 48, 58),
  };
}
