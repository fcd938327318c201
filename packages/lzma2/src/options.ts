import type { Preset } from "@xzkit/core";

/** A match finder: hash chains, hash rows or binary trees, and how many bytes it hashes. */
export type MatchFinder = "hc3" | "hc4" | "hc5" | "hr5" | "hr6" | "bt2" | "bt3" | "bt4" | "bt5";

/** How the encoder chooses among matches. `"thorough"` takes nearly twice as long as `"normal"`, to save about 1%. */
export type Mode = "fast" | "normal" | "thorough";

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
