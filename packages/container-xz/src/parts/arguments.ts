import { type BinaryInput, LzmaError, toBytes } from "@xzkit/core";
import { truncated } from "../decoder/locate.js";

export function wholeNumber(name: string, value: number, least = 0, most = Number.MAX_SAFE_INTEGER, step = 1): number {
  if (Number.isInteger(value) && value >= least && value <= most && value % step === 0) return value;
  const kind = step === 1 ? "a whole number" : `a multiple of ${step}`;
  throw new LzmaError(
    "USAGE",
    `${name}: expected ${kind} from ${least} to ${most}, got ${typeof value === "number" ? value : typeof value}`,
  );
}

/** The first `size` bytes, which `field` takes. */
export function startOf(input: BinaryInput, size: number, field: string): Uint8Array {
  const bytes = toBytes(input);
  if (bytes.length < size) throw truncated(field, bytes.length);
  return bytes.subarray(0, size);
}
