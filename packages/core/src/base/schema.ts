import { LzmaError } from "./errors.js";
import { describeValue, isSecret, printable, suggestName } from "./text.js";

/** One complaint of a zod schema. */
export interface SchemaIssue {
  /** zod's name for the kind of complaint. */
  readonly code?: string;
  /** Where in the value it applies. */
  readonly path: readonly PropertyKey[];
  /** The complaint in words. */
  readonly message: string;
}

/** What the core needs of a schema. Any copy of `zod` or `zod/mini` provides it. */
export interface Schema<Output> {
  /** Checks a value, and fills in its defaults. `context` is zod's own. */
  safeParse(
    value: unknown,
    context?: object,
  ):
    | {
        /** The value passed. */
        success: true;
        /** The value with its defaults. */
        data: Output;
      }
    | {
        /** The value was refused. */
        success: false;
        /** Why. */
        error: {
          /** Each complaint. */
          issues: readonly SchemaIssue[];
        };
      };
  /** The fields of an object schema. */
  readonly shape?: object;
}

interface DetailedIssue extends SchemaIssue {
  keys?: string[];
  expected?: string;
  values?: unknown[];
  origin?: string;
  minimum?: number | bigint;
  maximum?: number | bigint;
  inclusive?: boolean;
  divisor?: number;
}

const TYPE_NAMES: Record<string, string> = { int: "an integer", object: "an object", array: "an array" };

/** Stands in for zod's stock messages, which a host program can change for everyone. A schema's own messages stay. */
function expectation(issue: DetailedIssue): string {
  const length = issue.origin === "array" || issue.origin === "string" ? " in length" : "";
  switch (issue.code) {
    case "invalid_type":
      return `expected ${TYPE_NAMES[issue.expected ?? ""] ?? `a ${issue.expected}`}`;
    case "too_small":
      return `expected ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}${length}`;
    case "too_big":
      return `expected ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}${length}`;
    case "not_multiple_of":
      return `expected a multiple of ${issue.divisor}`;
    case "invalid_value":
      return `expected one of ${issue.values?.map(describeValue).join(", ")}`;
    default:
      return "invalid value";
  }
}

/** The keys of an object schema, also where a transform follows it. */
function fieldsOf(schema: Schema<unknown> & { def?: { in?: Schema<unknown> } }): string[] {
  return schema.def?.in ? fieldsOf(schema.def.in) : Object.keys(schema.shape ?? {});
}

function describeGiven(keys: readonly PropertyKey[], value: unknown): string {
  const given = keys.reduce<unknown>((parent, key) => Object(parent)[key], value);
  return isSecret(keys.map(String).join("."), given) ? "" : `, got ${describeValue(given)}`;
}

/** The keys that lead to the field at fault, and what is wrong with it. */
function explain(issue: DetailedIssue, schema: Schema<unknown>, value: unknown, owner: string): [string[], string] {
  const keys = issue.path.map(String);
  const [unknownKey] = issue.keys ?? [];
  if (unknownKey !== undefined) {
    const hint = keys.length === 0 ? suggestName(unknownKey, fieldsOf(schema)) : "";
    return [[...keys, unknownKey], `unknown option of ${owner}${hint}`];
  }
  const isAboutWhole = keys.length === 0 && issue.code === "custom";
  return [keys, `${printable(issue.message)}${isAboutWhole ? "" : describeGiven(issue.path, value)}`];
}

/**
 * Checks `value`, or throws an `OPTIONS` error that names the field under `path`, and `owner` for an unknown one. The
 * value of a password or a key is never shown.
 */
export function parseWith<Output>(schema: Schema<Output>, value: unknown, path: string, owner: string): Output {
  const result = schema.safeParse(value, { error: expectation });
  if (result.success) return result.data;
  // A misspelt key explains a missing one, so it goes first.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const [keys, fault] = issue ? explain(issue, schema, value, owner) : [[], "invalid value"];
  const reason = `${printable([path, ...keys].join("."))}: ${fault}`;
  if (path !== "options") throw new LzmaError("OPTIONS", reason, { option: /^filters\b/.exec(path)?.[0] });
  throw new LzmaError("OPTIONS", reason, { option: keys[0], fault: keys.length === 1 ? fault : reason });
}
