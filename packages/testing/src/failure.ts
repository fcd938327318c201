import { stringify } from "fast-check";

/** The checks of {@link checkFilter}. */
export type FilterCheckName =
  | "memusage"
  | "progress"
  | "buffers"
  | "round trip"
  | "stable output"
  | "chunking"
  | "flush"
  | "end of stream"
  | "truncation"
  | "properties"
  | "junk properties"
  | "junk data"
  | "samples";

/** The smallest case found in which a filter fails a check. */
export interface FilterFailure {
  /** The check that failed. */
  readonly check: FilterCheckName;
  /** Give it to {@link checkFilter}, with the same other options, to replay the failure. */
  readonly seed: number;
  /** What was drawn: the filter's `options`, the `data`, and whatever else the check varies. */
  readonly example: Readonly<Record<string, unknown>>;
}

const BYTES_SHOWN = 48;

export function describe(value: unknown): string {
  if (!(value instanceof Uint8Array)) return stringify(value);
  const hex = Array.from(value.subarray(0, BYTES_SHOWN), (byte) => ` ${byte.toString(16).padStart(2, "0")}`).join("");
  const count = value.length === 1 ? "1 byte" : `${value.length} bytes`;
  return `${count}${hex && ":"}${hex}${value.length > BYTES_SHOWN ? " …" : ""}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What {@link checkFilter} rejects with when the filter is at fault. */
export class FilterCheckError extends Error implements FilterFailure {
  readonly check: FilterCheckName;
  readonly seed: number;
  readonly example: Readonly<Record<string, unknown>>;

  constructor(filterName: string, { check, seed, example }: FilterFailure, cause: unknown) {
    const lines = [
      `The filter ${filterName} fails the check "${check}".\n${messageOf(cause)}`,
      ...Object.entries(example).map(([name, value]) => `  ${name}: ${describe(value)}`),
      `Replay it with the option { seed: ${seed} }`,
    ];
    super(lines.join("\n"), { cause });
    this.name = "FilterCheckError";
    this.check = check;
    this.seed = seed;
    this.example = example;
  }
}

/** A break of the coder contract. It keeps its name, whichever check comes across it. */
export class Breach extends Error {
  readonly check: FilterCheckName;

  constructor(check: FilterCheckName, message: string) {
    super(message);
    this.check = check;
  }
}

export function expectBytes(actual: Uint8Array, expected: Uint8Array, complaint: string): void {
  let at = 0;
  while (at < actual.length && actual[at] === expected[at]) at++;
  if (at === actual.length && at === expected.length) return;
  const [got, wanted] = [actual, expected].map((bytes) => describe(bytes.subarray(at)));
  throw new Error(`${complaint}. From offset ${at} on, expected ${wanted}, got ${got}`);
}
