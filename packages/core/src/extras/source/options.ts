import { checkOptions } from "../../codec/options.js";
import type { SourceOptions } from "../../contract/source.js";
import type { Registry } from "../../registry/registry.js";

/** Options that have been checked, with the registry filled in. */
export type CheckedSourceOptions = SourceOptions & {
  /** The registry of the call. */
  registry: Registry;
};

/** For plug-ins that read sources: checks a user's options, or throws an `OPTIONS` error that names the fault. */
export function checkSourceOptions(options: SourceOptions | undefined): CheckedSourceOptions {
  return checkOptions(options);
}
