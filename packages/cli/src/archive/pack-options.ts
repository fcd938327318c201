import { type ArchiveFormat, chooseFormat, type PackOptions } from "@xzkit/archive";
import { presetOf } from "../coding/chains.js";
import type { Job } from "./job.js";
import { optionsOfSwitches } from "./method-switch.js";
import { findNewPassword, hasPassword } from "./password.js";

/** The time that reproducible builds ask for. */
function sourceDate(): number | undefined {
  const text = process.env.SOURCE_DATE_EPOCH;
  if (!text) return undefined;
  if (!/^\d+$/.test(text)) throw new Error("SOURCE_DATE_EPOCH is not a whole number of seconds");
  return Number(text);
}

/** Undefined if the name calls for none that can be written, which the library reports where it matters. */
function namedFormat({ archive, settings, registry }: Job): ArchiveFormat | undefined {
  try {
    return chooseFormat({ format: settings.format, registry }, archive).format;
  } catch {
    return undefined;
  }
}

/** A password in the environment may be meant for other archives, so it is no error that tar has no use for it. */
function isToEncrypt(job: Job): boolean {
  const { encrypts, switches, passwordFile } = job.settings;
  if (job.command === "delete") return false;
  const format = namedFormat(job);
  const canEncrypt = Boolean(format?.writeOptions?.includes("password"));
  // Said before the user is asked for a password.
  if (encrypts && job.command === "create" && format && !canEncrypt)
    throw new Error(`${format.name} has no encryption; make a .7z or .zip archive`);
  if (encrypts || switches.encryptHeader || passwordFile !== undefined) return true;
  return canEncrypt && hasPassword(job.settings);
}

/** The library's options for all that compresses. It may ask for a password. */
export async function packOptions(job: Job): Promise<PackOptions & { volumeSize?: number }> {
  const { level, extreme, threads, memlimit, volumeSize, switches } = job.settings;
  return {
    ...{ registry: job.registry, threads, memlimit, volumeSize, mtime: sourceDate() },
    ...optionsOfSwitches(switches),
    preset: level === "best" ? level : presetOf(level, extreme),
    password: isToEncrypt(job) ? await findNewPassword(job.settings) : undefined,
  };
}
