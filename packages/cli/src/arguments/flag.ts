import type { Settings } from "../settings.js";

/** One of a command's flags. They apply in the order typed, so the last of two that disagree wins. */
export interface Flag<Target = Settings> {
  /** With their dashes. The help shows the first short and the first long one. */
  names: readonly string[];
  /** What the help calls the value. In brackets it is optional, and can only follow an equals sign. */
  value?: string;
  /** Without it the flag is left out of the help. */
  help?: string;
  /** Whether -h shows it, and not only -H. */
  isBasic?: boolean;
  /** The settings that it changes. The function throws for a bad value, and gets "" for none. */
  sets: Partial<Target> | ((value: string, settings: Target) => Partial<Target>);
}

export function needsValue({ value }: { value?: string }): boolean {
  return value !== undefined && !value.startsWith("[");
}
