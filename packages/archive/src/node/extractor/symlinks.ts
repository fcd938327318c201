import { LzmaError } from "@xzkit/core";
import { joinChunks, quoted } from "@xzkit/core/archive";
import { exactChunks } from "../../bytes/chunks.js";
import { decodeName } from "../../bytes/names.js";
import type { StoredEntry } from "../../contract/format.js";
import { isRooted, MAX_PATH_LENGTH, parentOf, partsOf, textFault, withoutRoot } from "./names.js";
import type { ExtractSettings } from "./options.js";
import type { Plan } from "./plan.js";
import { ALLOW_LINK, unsafe } from "./refusals.js";

/** A link's content may hold its target twice, in UTF-16, as on Windows. */
const MAX_CONTENT_SIZE = 4 * MAX_PATH_LENGTH;

/** Where a symbolic link points: its `linkname`, or else its content. */
export async function readTarget(
  stored: StoredEntry,
  { linkTarget }: Pick<ExtractSettings, "linkTarget">,
): Promise<string> {
  const { entry } = stored;
  if (entry.linkname === undefined && entry.size > MAX_CONTENT_SIZE) {
    throw unsafe(entry.name, `has a target that is longer than ${MAX_PATH_LENGTH} bytes`);
  }
  const targetIn = (content: Uint8Array): string => linkTarget?.(content) ?? decodeName(content);
  const target = entry.linkname ?? targetIn(await joinChunks(exactChunks(entry, stored.chunks())));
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

/** Whether the link at `path` is to be made. It throws for one that may lead out of the root, unless told otherwise. */
export function isToBeMade(
  path: string,
  target: string,
  plan: Plan,
  options: Omit<ExtractSettings, "filter" | "onSkip" | "onEntry">,
): boolean {
  const { symlinks, outsideLinks, absoluteNames, onWarning } = options;
  if (symlinks === "skip") return false;
  if (outsideLinks === "keep") return true;
  const isAbsolute = absoluteNames === "strip" ? withoutRoot(target) !== target : isRooted(target);
  const readings = [partsOf(target, false), partsOf(target, true)];
  if (!isAbsolute && readings.every((parts) => staysInside(path, parts, plan))) return true;
  const refusal = unsafe(
    path,
    `is a symbolic link to ${quoted(target)}, which may lie outside the destination`,
    ALLOW_LINK,
  );
  if (outsideLinks !== "skip") throw refusal;
  onWarning?.({ code: "OUTSIDE_LINK", message: `${refusal.fault}, so it is left out` });
  return false;
}
