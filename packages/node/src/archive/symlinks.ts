import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, type EntryContent, joinChunks, quoted } from "@xzkit/core/archive";
import { isRooted, MAX_PATH_LENGTH, parentOf, partsOf, textFault } from "./names.js";
import type { Plan } from "./plan.js";
import { unsafe } from "./refusals.js";
import { exactChunks } from "./staging.js";

/** Where a symbolic link points: its `linkname`, or else its content. */
export async function readTarget(entry: ArchiveEntry, content: EntryContent): Promise<string> {
  if (entry.linkname === undefined && entry.size > MAX_PATH_LENGTH) {
    throw unsafe(entry.name, `has a target that is longer than ${MAX_PATH_LENGTH} bytes`);
  }
  const target = entry.linkname ?? Buffer.from(await joinChunks(exactChunks(entry, content))).toString();
  if (target === "") throw new LzmaError("CORRUPT", `The symbolic link ${quoted(entry.name)} has no target`);
  const fault = textFault(target);
  if (fault) throw unsafe(entry.name, `has a target that ${fault}`);
  return target;
}

/**
 * A ".." may only leave a folder of the plan, which is sure to be a real one. Any other name could be a link, now,
 * later or in another spelling, and then ".." would start from wherever that leads. Going down needs no such care:
 * a link on the way is held to this same rule.
 */
function staysInside(path: string, parts: string[], plan: Plan): boolean {
  let current = parentOf(path);
  for (const part of parts) {
    if (part === "..") {
      if (plan.items.get(current)?.type !== "folder") return false;
      current = parentOf(current);
    } else if (part !== ".") {
      current = current === "" ? part : `${current}/${part}`;
    }
  }
  return true;
}

/** Refuses a link at `path` that may lead out of the root. The plan must be complete. */
export function refuseOutsideLink(path: string, target: string, plan: Plan): void {
  const readings = [partsOf(target, false), partsOf(target, true)];
  if (!isRooted(target) && readings.every((parts) => staysInside(path, parts, plan))) return;
  const remedy = 'outsideLinks: "keep" allows that';
  throw unsafe(path, `is a symbolic link to ${quoted(target)}, which may lie outside the destination; ${remedy}`);
}
