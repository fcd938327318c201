import { blaming, LzmaError } from "../base/errors.js";
import { describeValue, formatSize } from "../base/text.js";
import type { Side } from "../contract/coder.js";
import type { Chain, Link } from "../contract/link.js";
import { JOINT_SIZE } from "./joined.js";
import { halfOf } from "./resolve.js";

function linkMemusage({ filter, options }: Link, side: Side, threads: number): number {
  const blame = `The filter ${filter.name} could not estimate its memory`;
  const bytes = blaming("OPTIONS", blame, () => halfOf(filter, side).memusage(options, threads));
  if (typeof bytes === "number" && bytes >= 0) return bytes;
  throw new LzmaError("USAGE", `${blame}: it returned ${describeValue(bytes)}`);
}

/** The most memory that a chain's coder takes, in bytes. */
export function chainMemusage(chain: Chain, side: Side, threads = 1): number {
  return chain.reduce((total, link) => total + linkMemusage(link, side, threads), (chain.length - 1) * JOINT_SIZE);
}

/** Throws `MEMLIMIT` if `needed` is over the limit. `subject` starts the message: `"Block 3"`. */
export function enforceMemlimit(subject: string, side: Side, needed: number, memlimit: number): void {
  if (needed <= memlimit) return;
  const need = `${formatSize(needed)} to ${side === "encoder" ? "encode" : "decode"}`;
  const reason = `${subject} needs ${need}, over the memlimit of ${formatSize(memlimit)}`;
  throw new LzmaError("MEMLIMIT", reason, { option: "memlimit" });
}
