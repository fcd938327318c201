import { checkOptions, type DecompressOptions } from "../options.js";
import type { Registry } from "../registry/registry.js";

/** The options for reading parts of a source. `maxOutputSize` limits one read. */
export type SourceOptions = Pick<
  DecompressOptions,
  "memlimit" | "maxOutputSize" | "ignoreCheck" | "signal" | "onWarning" | "registry"
>;

/** Options that have been checked, with the registry filled in. */
export type CheckedSourceOptions = SourceOptions & {
  /** The registry of the call. */
  registry: Registry;
};

/** For plug-ins that read sources: checks a user's options, or throws an `OPTIONS` error that names the fault. */
export function checkSourceOptions(options: SourceOptions | undefined): CheckedSourceOptions {
  return checkOptions(options);
}
