import { isChosen, type SizedChunks } from "@xzkit/archive";
import { enforceOutputLimit, OUTPUT_LIMITS } from "@xzkit/core/archive";
import type { TarEntry } from "../entry.js";
import type { TarMemoryOptions, TarReadOptions } from "./options.js";
import { passOver } from "./pass.js";

/** An entry that was extracted into memory. */
export interface ExtractedFile {
  /** The entry's name, after `strip`. */
  name: string;
  /** The content. It is empty for all but a file: a hard link names its file in `entry.linkname`. */
  data: Uint8Array;
  /** The entry as the archive has it. */
  entry: TarEntry;
}

/** Keeps the total of the sizes that it is given within a limit. */
export function outputBudget(maxOutputSize: number): (entry: TarEntry) => void {
  let total = 0;
  return ({ size }) => {
    total += size;
    enforceOutputLimit(total, maxOutputSize);
  };
}

function stripped(name: string, strip: number): string | undefined {
  if (strip === 0) return name;
  const parts = name.split("/").filter(Boolean).slice(strip);
  return parts.length === 0 ? undefined : parts.join("/") + (name.endsWith("/") ? "/" : "");
}

export async function collectEntries(source: SizedChunks, options: TarReadOptions): Promise<TarEntry[]> {
  const spend = outputBudget(options.maxOutputSize ?? OUTPUT_LIMITS.stream);
  const entries: TarEntry[] = [];
  for await (const { entry } of passOver(source, options).entries()) {
    spend(entry);
    entries.push(entry);
  }
  return entries;
}

export async function collectFiles(source: SizedChunks, options: TarMemoryOptions): Promise<ExtractedFile[]> {
  const { strip = 0, filter = () => true, maxOutputSize = OUTPUT_LIMITS.memory } = options;
  const spend = outputBudget(maxOutputSize);
  const files: ExtractedFile[] = [];
  for await (const { entry, content } of passOver(source, options).entries()) {
    const name = isChosen(filter, entry) ? stripped(entry.name, strip) : undefined;
    if (name === undefined) continue;
    spend(entry);
    files.push({ name, data: await content.bytes(), entry });
  }
  return files;
}
