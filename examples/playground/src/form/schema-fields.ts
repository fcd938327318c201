import type { Filter } from "xzkit";
import * as z from "zod/mini";
import type { Field } from "./fields.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** A range of whole numbers up to this long is a menu. */
const MAX_MENU_RANGE = 16;

function choicesOf({ type, enum: values, minimum = -Infinity, maximum = Infinity }: JsonSchema): unknown[] | undefined {
  if (type === "boolean") return [true, false];
  if (type !== "integer" || maximum - minimum >= MAX_MENU_RANGE) return values;
  return Array.from({ length: maximum - minimum + 1 }, (_, index) => minimum + index);
}

function rangeOf({ minimum, maximum, multipleOf = 1 }: JsonSchema): Field["range"] {
  return minimum === undefined || maximum === undefined ? undefined : { minimum, maximum, step: multipleOf };
}

/** What the schema says against a value. It speaks for the custom types that JSON Schema has no word for. */
function complaint({ options }: Filter, key: string, value: unknown): string | undefined {
  const result = options.safeParse({ [key]: value });
  return result.success ? undefined : result.error.issues.find(({ path }) => path[0] === key)?.message;
}

/** Nobody can type such an option. */
function takesBytes(filter: Filter, key: string): boolean {
  return !complaint(filter, key, new Uint8Array(1)) && complaint(filter, key, "text") !== undefined;
}

/** The fields of a filter's form, from its schema alone. */
export function fieldsOf(filter: Filter): Field[] {
  const schema = z.toJSONSchema(filter.options as z.ZodMiniType, { io: "input", unrepresentable: "any" });
  return Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>)
    .filter(([key]) => !takesBytes(filter, key))
    .map(([key, property]) => ({
      key,
      choices: choicesOf(property),
      range: rangeOf(property),
      hint:
        property.description ??
        (rangeOf(property) ? "" : /^expected (.*)/.exec(complaint(filter, key, null) ?? "")?.[1]),
      isText: property.type === "string",
      fallback: schema.required?.includes(key) ? "required" : String(property.default ?? "default"),
    }));
}
