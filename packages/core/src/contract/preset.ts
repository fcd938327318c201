/** Python's flag for the slower variant of a preset: `6 | PRESET_EXTREME` is `"6e"`. */
export const PRESET_EXTREME: number = 0x80000000;

/** A level from 0 to 9: `6`, `"6"`, `"6e"` or `6 | PRESET_EXTREME`. */
export type Preset = number | `${number}` | `${number}e`;

/** A preset taken apart. */
export interface PresetLevel {
  /** From 0, the fastest, to 9. */
  level: number;
  /** Whether to spend more time at the same memory. */
  extreme: boolean;
}

/** The level that a preset stands for, or undefined if `value` is not a preset. */
export function parsePreset(value: unknown): PresetLevel | undefined {
  if (typeof value === "string") {
    return /^\de?$/.test(value) ? { level: Number(value[0]), extreme: value.length === 2 } : undefined;
  }
  // `|` makes the flag negative and `+` keeps it positive; both must work.
  if (typeof value !== "number" || (value !== (value | 0) && value !== value >>> 0)) return undefined;
  const level = value & ~PRESET_EXTREME;
  return level <= 9 ? { level, extreme: (value & PRESET_EXTREME) !== 0 } : undefined;
}

/**
 * A valid preset in the form that xz's filter strings take: `6` or `"6e"`.
 *
 * @internal
 */
export function normalizePreset(value: Preset): Preset {
  const preset = parsePreset(value);
  return preset?.extreme ? `${preset.level}e` : (preset?.level ?? value);
}

/** Whether `value` is a {@link Preset}. */
export function isPreset(value: unknown): value is Preset {
  return parsePreset(value) !== undefined;
}

/**
 * What an error says of a value that is not a preset.
 *
 * @internal
 */
export const PRESET_EXPECTATION: string = 'expected 0 to 9, or "0e" to "9e"';
