/** What is read of a schema's definition. Every copy of zod 4 and of zod/mini has this form. */
interface Definition {
  type?: string;
  check?: string;
  format?: string;
  value?: number | bigint;
  inclusive?: boolean;
  defaultValue?: unknown;
  error?: (issue: object) => unknown;
  checks?: ZodNode[];
  innerType?: ZodNode;
  in?: ZodNode;
  out?: ZodNode;
  options?: ZodNode[];
  shape?: Record<string, ZodNode>;
}

interface ZodNode {
  _zod?: { def: Definition; values?: ReadonlySet<unknown>; optin?: string };
  shape?: object;
  description?: string;
}

/** One option of a filter, in words. */
export interface Field {
  key: string;
  /** The values that it takes, its default and its author's description. */
  summary: string;
  /** The values as `xz --robot --filters-help` writes them: `1-256` or `fast|normal`. Absent for other kinds. */
  pattern: string | undefined;
}

const definitionOf = (node: ZodNode | undefined): Definition => node?._zod?.def ?? {};

/** A schema and those that it wraps, down to the one that says what may be typed. */
function layersOf(node: ZodNode): ZodNode[] {
  const definition = definitionOf(node);
  const input = definitionOf(definition.in).type === "transform" ? definition.out : definition.in;
  const inner = definition.innerType ?? input;
  return inner ? [node, ...layersOf(inner)] : [node];
}

/** The least value, the greatest and the step, where a number has them. */
function boundsOf({ checks = [] }: Definition): (Definition | undefined)[] {
  const rules = checks.map(definitionOf);
  return ["greater_than", "less_than", "multiple_of"].map((name) => rules.findLast(({ check }) => check === name));
}

function describeNumber(definition: Definition): string {
  const { type, format, checks = [] } = definition;
  const rules = checks.map(definitionOf);
  const [least, most, step] = boundsOf(definition);
  const isWhole = type === "bigint" || [format, ...rules.map((rule) => rule.format)].some((it) => it?.includes("int"));
  const kind = isWhole ? "a whole number" : "a number";
  const range =
    least?.inclusive && most?.inclusive
      ? [`${isWhole ? "" : `${kind} from `}${least.value} to ${most.value}`]
      : [
          kind,
          least && `${least.inclusive ? "at least" : "over"} ${least.value}`,
          most && `${most.inclusive ? "at most" : "under"} ${most.value}`,
        ];
  return [...range, step && step.value !== 1 && `a multiple of ${step.value}`].filter(Boolean).join(", ");
}

function describeValues(schema: ZodNode): string {
  const node = layersOf(schema).at(-1);
  const definition = definitionOf(node);
  const { type, options, error } = definition;
  if (node?._zod?.values) return [...node._zod.values].map(String).join(", ");
  if (type === "number" || type === "bigint") return describeNumber(definition);
  if (type === "boolean") return "true, false";
  if (type === "string") return "text";
  if (options) return options.map(describeValues).join("; or ");
  // A custom test has nothing to read but its complaint.
  const complaint = type === "custom" ? error?.({}) : undefined;
  return typeof complaint === "string" ? complaint.replace(/^expected /, "") : (type ?? "a value");
}

function summarize(schema: ZodNode): string {
  const layers = layersOf(schema);
  const fallback = layers.map(definitionOf).find((definition) => "defaultValue" in definition);
  const isRequired = schema._zod !== undefined && schema._zod.optin === undefined;
  return [
    layers.find(({ description }) => description)?.description,
    describeValues(schema),
    fallback ? `${String(fallback.defaultValue)} by default` : isRequired && "required",
  ]
    .filter(Boolean)
    .join("; ");
}

function patternOf(key: string, schema: ZodNode): string | undefined {
  if (key === "preset") return "0-9[e]";
  const node = layersOf(schema).at(-1);
  if (node?._zod?.values) return [...node._zod.values].map(String).join("|");
  const [least, most] = boundsOf(definitionOf(node));
  return least?.inclusive && most?.inclusive ? `${least.value}-${most.value}` : undefined;
}

/** The fields of an object schema. */
export function fieldsOf(schema: object): Field[] {
  const shape = layersOf(schema).at(-1)?.shape ?? {};
  return Object.entries(shape).map(([key, field]) => ({
    key,
    summary: summarize(field),
    pattern: patternOf(key, field),
  }));
}
