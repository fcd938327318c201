import { type ArchiveWarning, readCompressed, type SinglePass, type SizedChunks } from "@xzkit/archive";
import type { TarEntry } from "../entry.js";
import { strictTarFormat } from "../format.js";
import type { TarReadOptions } from "./options.js";

/** One strict pass over a compressed archive. */
export function passOver(source: SizedChunks, options: TarReadOptions): SinglePass<TarEntry> {
  // The strict format gives only the core's kinds of warning.
  const onWarning = options.onWarning as ((warning: ArchiveWarning) => void) | undefined;
  return readCompressed(strictTarFormat, source, { ...options, onWarning });
}
