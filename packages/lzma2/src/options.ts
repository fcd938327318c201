import { isPreset, normalizePreset, once, PRESET_EXPECTATION, type Preset, type Schema } from "@xzkit/core";
import * as z from "zod/mini";
import { MF_BT2, MF_BT3, MF_BT4, MF_HC3, MF_HC4, MODE_FAST, MODE_NORMAL } from "./constants.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./model.js";
import { RANGES, type Range } from "./ranges.js";

/** A match finder: hash chains, hash rows or binary trees, and how many bytes it hashes. */
export type MatchFinder = "hc3" | "hc4" | "hc5" | "hr5" | "bt2" | "bt3" | "bt4" | "bt5";

/** How the encoder chooses among matches. */
export type Mode = "fast" | "normal";

/** The options of LZMA2. What is left out comes from `preset`. */
export interface Lzma2Options {
  /** From 0 to 9, or `"0e"` to `"9e"`. The default is 6. */
  preset?: Preset | undefined;
  /** How far back a match may reach, in bytes: from 4 KiB. */
  dict_size?: number | undefined;
  /** How many high bits of the previous byte select a literal's statistics. In LZMA2, `lc + lp` is at most 4. */
  lc?: number | undefined;
  /** How many low bits of the position select a literal's statistics: 0 to 4. */
  lp?: number | undefined;
  /** How many low bits of the position select the statistics of matches: 0 to 4. */
  pb?: number | undefined;
  /** A name, or `MODE_FAST` or `MODE_NORMAL`. */
  mode?: Mode | number | undefined;
  /** A match of this length is taken without looking for a better one: 2 to 273. */
  nice_len?: number | undefined;
  /** A name, or one of the `MF_*` constants. */
  mf?: MatchFinder | number | undefined;
  /** How many candidates a search tries. 0 derives it from `mf` and `nice_len`. */
  depth?: number | undefined;
  /** Bytes that matches may refer to from the start. No file stores them, so the decoder must be given them too. */
  preset_dict?: Uint8Array | undefined;
}

/** The options of LZMA1, where `lc` reaches 8. */
export interface Lzma1Options extends Lzma2Options {
  /** The size of the uncompressed data. A decoder needs it for data with no end marker, and an encoder verifies it. */
  size?: number | undefined;
  /** Whether the encoder writes an end marker. By default it does unless `size` is given. A decoder takes either form. */
  end_marker?: boolean | undefined;
}

/** Accepts a name or Python's number for it, and gives the name. */
function named<Name extends string>(numbers: Record<Name, number | undefined>): z.ZodMiniType<Name> {
  const names = Object.keys(numbers) as Name[];
  const toName = (value: unknown): unknown => names.find((name) => (numbers[name] ?? name) === value) ?? value;
  return z.pipe(z.transform(toName), z.enum(names));
}

function between([least, most]: Range): z.ZodMiniOptional<z.ZodMiniInt> {
  return z.optional(z.int().check(z.gte(least), z.lte(most)));
}

function commonFields(lc: Range) {
  return {
    preset: z.optional(z.pipe(z.custom<Preset>(isPreset, PRESET_EXPECTATION), z.transform(normalizePreset))),
    dict_size: between(RANGES.dict_size),
    lc: between(lc),
    lp: between(RANGES.lp),
    pb: between(RANGES.pb),
    mode: z.optional(named<Mode>({ fast: MODE_FAST, normal: MODE_NORMAL })),
    nice_len: between([2, 273]),
    mf: z.optional(
      named<MatchFinder>({
        hc3: MF_HC3,
        hc4: MF_HC4,
        hc5: undefined,
        hr5: undefined,
        bt2: MF_BT2,
        bt3: MF_BT3,
        bt4: MF_BT4,
        bt5: undefined,
      }),
    ),
    depth: between([0, 2 ** 32 - 1]),
    preset_dict: z.optional(
      z.custom<Uint8Array>(
        (value) => ArrayBuffer.isView(value) && "length" in value && value.length === value.byteLength,
        "expected a Uint8Array",
      ),
    ),
  };
}

function fitsLzma2(options: Lzma2Options): boolean {
  return literalBitsOf(options) <= MAX_LZMA2_LITERAL_BITS;
}

export const lzma2Schema: () => Schema<Lzma2Options> = /* @__PURE__ */ once(() =>
  z
    .strictObject(commonFields([0, MAX_LZMA2_LITERAL_BITS]))
    .check(z.refine(fitsLzma2, "lc + lp is at most 4 in LZMA2, and lc is 3 unless given")),
);

export const lzma1Schema: () => Schema<Lzma1Options> = /* @__PURE__ */ once(() =>
  z.strictObject({
    ...commonFields(RANGES.lc),
    size: between(RANGES.size),
    end_marker: z.optional(z.boolean()),
  }),
);
