import type { Settings } from "../settings.js";

/** One of xz's flags. They apply in the order typed, so the last of two that disagree wins. */
export interface Flag {
  /** With their dashes. The help shows the first short and the first long one. */
  names: readonly string[];
  /** What the help calls the value. In brackets it is optional, and can only follow an equals sign. */
  value?: string;
  /** Without it the flag is left out of the help. */
  help?: string;
  /** Whether -h shows it, and not only -H. */
  isBasic?: boolean;
  /** The settings that it changes. The function throws for a bad value, and gets "" for none. */
  sets: Partial<Settings> | ((value: string, settings: Settings) => Partial<Settings>);
}

export function needsValue({ value }: Flag): boolean {
  return value !== undefined && !value.startsWith("[");
}
