import type { PackOptions } from "@xzkit/archive";
import type { ArchiveLimits } from "@xzkit/core/archive";
import { Verbosity } from "../settings.js";

export const PROGRAM = "xzkit-archive";
export const PASSWORD_VARIABLE = "XZKIT_PASSWORD";
export const PASSWORD_ADVICE: string = `give one with --password-file, in ${PASSWORD_VARIABLE} or on a terminal`;

export type Command = "create" | "add" | "delete" | "list" | "extract" | "test";

/** What 7-Zip's -m switches come to. */
export interface MethodSwitches
  extends Pick<PackOptions, "solid" | "sort" | "encryptHeader" | "compressHeader" | "transform"> {
  /** By their numbers. The last is the compressor, unless it is one of the known filters. */
  methods?: Readonly<Record<number, string>>;
  /** Options of the compressor, from switches of their own. */
  parameters?: readonly string[];
  isStored?: boolean;
}

/** What the flags of `xzkit-archive` come to. What is absent is left to the library. */
export interface Settings extends ArchiveLimits {
  query?: "help" | "version";
  archive?: string;
  cwd?: string;
  overwrite: boolean;
  excluded: readonly string[];
  level: number | "best";
  format?: string;
  switches: MethodSwitches;
  volumeSize?: number;
  encrypts?: boolean;
  listing?: "long" | "json";
  toStdout?: boolean;
  isFlat?: boolean;
  extreme: boolean;
  follow?: boolean;
  strip?: number;
  preserveOwner?: boolean;
  modeMask?: number;
  keepTimes?: boolean;
  outsideLinks?: "keep" | "skip";
  symlinks?: "skip";
  passwordFile?: string;
  nameEncoding?: string;
  ignoreZeros?: boolean;
  keepGoing?: boolean;
  maxSpoolSize?: number;
  plugins: readonly string[];
  threads?: number;
  memlimit?: number;
  verbosity: number;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  overwrite: false,
  excluded: [],
  plugins: [],
  level: 6,
  switches: {},
  extreme: false,
  verbosity: Verbosity.warnings,
};

/** A command line that makes sense. */
export interface Invocation {
  command: Command;
  archive: string;
  /** The files to pack, or the entries to choose. */
  names: string[];
  settings: Settings;
}
