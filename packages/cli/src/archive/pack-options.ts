import type { PackOptions } from "@xzkit/archive";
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

/** A password in the environment may be meant for other archives, so it is no error that tar has no use for it. */
function isToEncrypt({ command, archive, settings }: Job): boolean {
  const { encrypts, switches, passwordFile, format } = settings;
  if (command === "delete") return false;
  const isTar = /\.(tar(\.(xz|gz|bz2|zst|lz|lzma))?|t[xgbl]z2?)$/i.test(format ? `.${format}` : archive);
  // Said before the user is asked for a password.
  if (encrypts && isTar) throw new Error("tar has no encryption; make a .7z or .zip archive");
  if (encrypts || switches.encryptHeader || passwordFile !== undefined) return true;
  return hasPassword(settings) && /\.(7z|zipx?|jar)(\.001)?$/i.test(format ? `.${format}` : archive);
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
