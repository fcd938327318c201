import type { Random } from "./random.js";

export type PpmdDict = {
  id: "ppmd";
  order: number;
  mem: number;
  size?: number | undefined;
  end_marker?: boolean;
};

/** The smallest memories fill, and start afresh, within a few hundred bytes. */
export function drawPpmd(random: Random): PpmdDict {
  return { id: "ppmd", order: 2 + random.size(62), mem: 2048 + random.size(200_000), end_marker: random.oneIn(3) };
}
