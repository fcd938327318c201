import { type Filter, formatId, listFilters, printable } from "@xzkit/core";
import { type Field, fieldsOf } from "./schema-fields.js";

const INTRODUCTION = `A chain is up to four filters with spaces between them. Each is a name, which a
colon and options may follow; a size may end in KiB, MiB or GiB:

  --filters="delta:dist=4 lzma2:preset=9e,dict=16MiB"

A compressor ends the chain, and transforms stand before it. A preset alone, such
as 6 or 9e, is a chain too, and auto picks filters that suit the data.`;

/** A filter's options under the names that a filter string has for them. */
function namedFields({ options, aliases = {} }: Filter): Field[] {
  const shortNames = new Map(Object.entries(aliases).map(([alias, key]) => [key, alias]));
  return fieldsOf(options).map((field) => ({ ...field, key: shortNames.get(field.key) ?? field.key }));
}

function robotLineOf(filter: Filter): string {
  const fields = namedFields(filter).flatMap(({ key, pattern }) => (pattern ? `${key}=<${pattern}>` : []));
  return printable([filter.name, fields.join(",")].filter(Boolean).join(":"));
}

function linesOf(filter: Filter): string[] {
  const { name, id, role, encoder, decoder } = filter;
  const traits = [role, `ID ${formatId(id)}`, !encoder && "only decodes", !decoder && "only encodes"];
  const fields = namedFields(filter).map(({ key, summary }) => `  ${key.padEnd(12)} ${summary}`);
  return ["", `${name} (${traits.filter(Boolean).join(", ")})`, ...fields].map(printable);
}

/** What --filters-help prints. */
export function filtersText(isForRobot: boolean): string {
  if (isForRobot) return listFilters().map(robotLineOf).join("\n");
  return [INTRODUCTION, ...listFilters().flatMap(linesOf)].join("\n");
}
