import type { Member, WriteContext } from "@xzkit/archive";
import { NO_BYTES } from "@xzkit/core";
import { HEAD_SIZE, type Plan, type Transform } from "./plan.js";

export function extensionOf(name: string): string {
  return /[^/]\.([^./]*)$/.exec(name)?.[1]?.toLowerCase() ?? "";
}

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function sortKeyOf(name: string, sort: boolean | "type" | "name"): string {
  if (sort === "name") return name;
  return sort ? `${extensionOf(name)}\0${name.slice(name.lastIndexOf("/") + 1)}` : "";
}

/**
 * Puts the files that share a transform together. Those with none come last: they are usually the most, and the others'
 * blocks are then compressed beside theirs.
 */
export async function inPackingOrder(members: readonly Member[], plan: Plan, context: WriteContext): Promise<Member[]> {
  const sort = context.options.sort || plan.solid.byExtension;
  const ranks = new Map<Transform, number>();
  const rankOf = (member: Member): number => {
    const { type, size } = member.entry;
    if (type === "directory") return -1;
    const head = size >= HEAD_SIZE ? member.head?.(HEAD_SIZE) : undefined;
    const transform = plan.transformFor(head ?? NO_BYTES, size);
    if (transform.length === 0) return members.length;
    if (!ranks.has(transform)) ranks.set(transform, ranks.size);
    return ranks.get(transform) as number;
  };
  const keyed = [];
  for (const member of members) {
    await context.breathe();
    keyed.push({
      member,
      rank: rankOf(member),
      key: sortKeyOf(member.entry.name, member.entry.type !== "directory" && sort),
    });
  }
  return keyed.sort((a, b) => a.rank - b.rank || compareText(a.key, b.key)).map(({ member }) => member);
}
