import { blaming, LzmaError } from "../base/errors.js";
import { describeValue, formatSize } from "../base/text.js";
import type { Side } from "../contract/coder.js";
import type { ContainerSettings } from "../contract/container.js";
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

/**
 * For a container that is about to decode with a chain: holds its need against `memlimit`. Where the user may raise the
 * limit it does not throw, and the coder of `createChainDecoder` waits instead. That must be given the settings' `gate`.
 *
 * @internal
 */
export function claimMemory(settings: ContainerSettings, subject: string, needed: number, offset?: number): void {
  if (settings.gate) settings.gate.claim(subject, needed, offset);
  else enforceMemlimit(subject, "decoder", needed, settings.memlimit);
}
