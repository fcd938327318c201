import { LzmaError } from "@xzkit/core";

/** Where values are drawn from: a list with the simplest first, or an arbitrary of fast-check 4. */
export type ValueSource<Value> =
  | readonly Value[]
  | {
      /** The method by which fast-check draws a value. */
      generate(...args: never[]): {
        /** The value drawn. */
        readonly value: Value;
      };
    };

/** A stream whose content is known, from a specification, another program or an earlier release. */
export interface FilterSample {
  /** The decoder's options. None by default. */
  options?: Record<string, unknown>;
  /** What the decoder reads. */
  encoded: Uint8Array;
  /** What it must write. */
  decoded: Uint8Array;
}

/** What {@link checkFilter} cannot learn from the filter, and how hard it tries. */
export interface CheckFilterOptions {
  /** How many cases each check draws. 50 by default. */
  runs?: number;
  /** A 32-bit integer that fixes the cases, random by default. Pass the seed of a failure to replay it. */
  seed?: number;
  /** Values for options, by name, in place of those drawn from the schema. `undefined` leaves an option out. */
  generators?: Record<string, ValueSource<unknown>>;
  /** Corrects drawn options that depend on the data or on each other, such as a stated size. */
  adapt?(options: Record<string, unknown>, data: Uint8Array): Record<string, unknown>;
  /** The options that a decoder needs but the properties do not hold, so that its user must pass them. */
  unstored?: readonly string[];
  /** Data that the filter is made for. Half of the cases use it. */
  data?: ValueSource<Uint8Array>;
  /** Known streams for the decoder. They are the only valid input that a filter with no encoder is tried on. */
  samples?: readonly FilterSample[];
  /** The most bytes of data that are made up for a case. 128 KiB by default. */
  maxSize?: number;
  /** Options for which the filter's `memusage` is higher are not tried. 256 MiB by default. */
  memoryBudget?: number;
}

export type Settings = CheckFilterOptions & Required<Omit<CheckFilterOptions, "adapt" | "data">>;

const RANGES = {
  runs: [1, Number.MAX_SAFE_INTEGER],
  seed: [-(2 ** 31), 2 ** 31 - 1],
  maxSize: [1, 2 ** 30],
  memoryBudget: [0, Number.MAX_SAFE_INTEGER],
} as const;

export function settingsOf(options: CheckFilterOptions): Settings {
  const settings: Settings = {
    runs: options.runs ?? 50,
    seed: options.seed ?? Math.floor(Math.random() * 2 ** 31),
    generators: options.generators ?? {},
    adapt: options.adapt,
    unstored: options.unstored ?? [],
    data: options.data,
    samples: options.samples ?? [],
    maxSize: options.maxSize ?? 128 << 10,
    memoryBudget: options.memoryBudget ?? 256 << 20,
  };
  const unknown = Object.keys(options).find((key) => !Object.hasOwn(settings, key));
  if (unknown !== undefined) {
    const known = Object.keys(settings).join(", ");
    throw new LzmaError("OPTIONS", `options.${unknown}: unknown option of checkFilter, which takes ${known}`);
  }
  for (const [key, [least, most]] of Object.entries(RANGES)) {
    const value = settings[key as keyof typeof RANGES];
    if (Number.isInteger(value) && value >= least && value <= most) continue;
    throw new LzmaError("OPTIONS", `options.${key}: expected an integer from ${least} to ${most}, got ${value}`);
  }
  return settings;
}
