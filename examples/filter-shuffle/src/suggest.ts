import type { Specimen } from "@xzkit/core";
import { MAX_ORDER, type ShuffleOptions } from "./options.js";

const WIDTHS = [2, 4, 8, 12, 16, 24, 32];
const PROBES = 4096;
/** A multiple of the true width scores about as well, so a wider one must be clearly better. */
const MARGIN = 1.25;
/** Letters repeat in up to a tenth of the probes, and one steady byte in eight does in more. */
const MIN_SHARE = 0.11;

/** The share of probes that find the same byte again `distance` bytes on. */
function repeats(block: Uint8Array, distance: number): number {
  // A stride that shares no factor with a width visits every byte of a record.
  const stride = 6 * Math.floor(block.length / PROBES / 6) + 1;
  let count = 0;
  for (let at = distance; at < block.length; at += stride) if (block[at] === block[at - distance]) count++;
  return (count * stride) / block.length;
}

/** The width at which bytes repeat most, as the high bytes of numbers do, in every order. xzkit tries them out. */
export function suggest({ block }: Specimen): ShuffleOptions[] {
  let [width, bar] = [1, Math.max(repeats(block, 1) * MARGIN, MIN_SHARE)];
  for (const candidate of WIDTHS) {
    const share = repeats(block, candidate);
    if (share > bar) [width, bar] = [candidate, share * MARGIN];
  }
  return width > 1 ? Array.from({ length: MAX_ORDER + 1 }, (_, order) => ({ width, order })) : [];
}
