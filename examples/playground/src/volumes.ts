import type { Watcher } from "./activity.js";
import { claimsArchive, claimsCompression, volumeOf } from "./names.js";
import { compressionOf } from "./signatures.js";
import { runJob } from "./work/client.js";

/** One file, or the volumes of one in order. */
export type Volumes = [File, ...File[]];

const numberOf = ({ name }: File): number => volumeOf(name)?.number ?? 1;

/** The files in order, if they are one file or its volumes. Logs are numbered too, so a number alone does not say so. */
export async function asVolumes(files: readonly File[], watcher: Watcher): Promise<Volumes | undefined> {
  const [first, ...others] = files.toSorted((a, b) => numberOf(a) - numberOf(b));
  if (!first || others.length === 0) return first && [first];
  const stem = volumeOf(first.name)?.stem;
  if (stem === undefined || others.some(({ name }) => volumeOf(name)?.stem !== stem)) return undefined;
  if (claimsArchive(stem) || claimsCompression(stem)) return [first, ...others];
  if (numberOf(first) > 1) return undefined;
  const isPacked = (await compressionOf(first)) || (await runJob(watcher("Volumes"), "startsArchive", first));
  return isPacked ? [first, ...others] : undefined;
}

/** The file that the volumes were cut from. They count from 000 or from 001. */
export function joinVolumes(volumes: Volumes): File {
  const [first] = volumes;
  const start = Math.min(numberOf(first), 1);
  const gap = volumes.findIndex((volume, index) => numberOf(volume) !== start + index);
  if (gap >= 0 && volumes.length > 1)
    throw new Error(`Volume ${String(start + gap).padStart(3, "0")} is missing. Drop all the volumes together`);
  return new File(volumes, volumeOf(first.name)?.stem ?? first.name);
}

/** What to do about a file that is not whole, if its name says that it has been split. */
export function adviceOnVolumes([{ name }, ...others]: Volumes): string | undefined {
  if (!volumeOf(name)) return undefined;
  const cause = others.length === 0 ? "This is one volume of a split file" : "The last volumes may be missing";
  return `${cause}. Drop all the volumes together`;
}
