import { concatBytes, LzmaError, type Source } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";

const VOLUME_NUMBER = /(?<=\.)\d{3,}$/;

/** The number that a name such as `a.7z.002` ends in. */
export function volumeNumber(name: string | undefined): number | undefined {
  const digits = VOLUME_NUMBER.exec(name ?? "")?.[0];
  return digits === undefined ? undefined : Number(digits);
}

/** The name of another volume of the same archive. */
export function volumeName(name: string, number: number): string {
  return name.replace(VOLUME_NUMBER, (digits) => String(number).padStart(digits.length, "0"));
}

/** Whether two neighbours have the names of one archive's volumes, and numbers that do not follow each other. */
export function hasGap(names: readonly (string | undefined)[]): boolean {
  return names.some((name, index) => {
    const [before = "", number] = [names[index - 1], volumeNumber(name)];
    return number !== undefined && volumeName(before, number) === name && volumeNumber(before) !== number - 1;
  });
}

/** What to call the first volume that these lack, or that would follow them. */
export function missingVolume(names: readonly (string | undefined)[]): string {
  const start = volumeNumber(names[0]) === 0 ? 0 : 1;
  const gap = names.findIndex((name, index) => (volumeNumber(name) ?? index + start) !== index + start);
  const number = (gap < 0 ? names.length : gap) + start;
  const [first] = names;
  return first && volumeNumber(first) !== undefined ? quoted(volumeName(first, number)) : `number ${number}`;
}

/** Names the missing volume in an error that says the archive is cut short. */
export function blamingVolume(error: unknown, volume: string | undefined): unknown {
  if (!volume || !(error instanceof LzmaError) || error.code !== "TRUNCATED") return error;
  const reason = `The volume ${volume} is missing, or one before it is incomplete. ${error.reason}`;
  return new LzmaError("TRUNCATED", reason, { offset: error.offset, cause: error });
}

/** Volumes are plain slices of one archive. */
export function joinVolumes(volumes: readonly Source<Promise<Uint8Array>>[]): Source<Promise<Uint8Array>> {
  return {
    size: volumes.reduce((total, { size }) => total + size, 0),
    async read(offset, length, signal) {
      const parts: Uint8Array[] = [];
      let start = 0;
      for (const volume of volumes) {
        const from = Math.max(offset - start, 0);
        const to = Math.min(offset + length - start, volume.size);
        if (from < to) parts.push(await volume.read(from, to - from, signal));
        start += volume.size;
      }
      return parts.length === 1 ? (parts[0] as Uint8Array) : concatBytes(parts);
    },
    close() {
      for (const volume of volumes) volume.close?.();
    },
  };
}
