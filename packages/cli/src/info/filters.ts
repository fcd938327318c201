import { type Filter, formatId, listFilters, printable } from "@xzkit/core";
import { fieldsOf } from "./schema-fields.js";

const INTRODUCTION = `A chain is up to four filters with spaces between them. Each is a name, which a
colon and options may follow; a size may end in KiB, MiB or GiB:

  --filters="delta:dist=4 lzma2:preset=9e,dict=16MiB"

A compressor ends the chain, and transforms stand before it. A preset alone, such
as 6 or 9e, is a chain too, and auto picks filters that suit the data.`;

function linesOf({ name, id, role, options, aliases = {}, encoder, decoder }: Filter): string[] {
  const shortNames = new Map(Object.entries(aliases).map(([alias, key]) => [key, alias]));
  const traits = [role, `ID ${formatId(id)}`, !encoder && "only decodes", !decoder && "only encodes"];
  const fields = fieldsOf(options).map(({ key, summary }) => `  ${(shortNames.get(key) ?? key).padEnd(12)} ${summary}`);
  return ["", `${name} (${traits.filter(Boolean).join(", ")})`, ...fields].map(printable);
}

/** What --filters-help prints. */
export function filtersText(): string {
  return [INTRODUCTION, ...listFilters().flatMap(linesOf)].join("\n");
}
