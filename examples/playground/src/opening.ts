import { printable } from "@xzkit/core";
import type { Watcher } from "./activity.js";
import { showArchive } from "./archive/view.js";
import { byId, setText } from "./dom.js";
import { offer } from "./downloads.js";
import { showOwnMap } from "./map/view.js";
import { claimsArchive, claimsCompression, claimsTar, unpackedName } from "./names.js";
import { offerRecovery } from "./recovery.js";
import { compressionOf, wrapperOf } from "./signatures.js";
import { count, sizeText } from "./text.js";
import { adviceOnVolumes, joinVolumes, type Volumes } from "./volumes.js";
import { JobError, runJob } from "./work/client.js";
import type { Listing } from "./work/protocol.js";

/** What a file stands for. */
export interface Opened {
  data: File;
  /** Set if `data` is still compressed, or an archive. */
  isPacked: boolean;
}

/** Gives a job's failure as a value. Anything else, such as an abort, is still thrown. */
function keepFailure(error: unknown): JobError {
  if (error instanceof JobError) return error;
  throw error;
}

async function unpack(file: File, format: string | undefined, watcher: Watcher): Promise<File> {
  // The map needs only the Indexes, so it is there even if a Block turns out to be damaged.
  if (format === "xz" || (!format && /xz$/i.test(file.name))) void showOwnMap(file);
  const data = new File([await runJob(watcher(printable(file.name)), "unpack", file)], unpackedName(file.name));
  setText("input-facts", `${sizeText(file.size)} of ${format}, which unpack to ${count(data.size, "byte")}`);
  offer(byId("unpacked"), data.name, data);
  return data;
}

/** Says why the file cannot be read, and what is left to do about damage. */
function refusal({ message, mayBeDamage }: JobError, advice: string | undefined): Error {
  return new Error(mayBeDamage && advice ? `${message}. ${advice}` : message);
}

/** An archive that does not unpack as a whole may be too large, padded or damaged, and still have entries to list. */
async function listPacked(
  file: File,
  compression: string | undefined,
  failure: JobError,
  advice: string | undefined,
  watcher: Watcher,
): Promise<Listing> {
  const listing = compression ? await showArchive({ file }, watcher).catch(keepFailure) : failure;
  const isListed = !(listing instanceof JobError);
  if (failure.mayBeDamage && (!isListed || listing.faults.length > 0)) offerRecovery(file, "compressed");
  if (isListed) return listing;
  throw refusal(failure, advice);
}

/** Undefined for a file that is no archive, and does not claim to be one. */
async function listPlain(
  file: File,
  compression: string | undefined,
  advice: string | undefined,
  watcher: Watcher,
): Promise<Listing | undefined> {
  const listing = await showArchive({ file, compression }, watcher).catch(keepFailure);
  const isBare = !(await wrapperOf(file));
  if (!(listing instanceof JobError)) {
    if (isBare && listing.format.startsWith("tar") && listing.faults.length > 0) offerRecovery(file, "tar");
    return listing;
  }
  if ((listing.code === "FORMAT" || file.size === 0) && !claimsArchive(file.name)) return undefined;
  const canRecover = isBare && claimsTar(file.name) && listing.mayBeDamage;
  if (canRecover) offerRecovery(file, "tar");
  throw refusal(listing, advice ?? (canRecover ? undefined : "The page can recover nothing from it"));
}

/** Opens one file, or the volumes of one. A compressed file stands for its contents, if they can be had. */
export async function open(volumes: Volumes, watcher: Watcher): Promise<Opened> {
  const whole = joinVolumes(volumes);
  const advice = adviceOnVolumes(volumes);
  const format = await compressionOf(whole);
  const data =
    format || claimsCompression(whole.name) ? await unpack(whole, format, watcher).catch(keepFailure) : whole;
  const listing =
    data instanceof JobError
      ? await listPacked(whole, format, data, advice, watcher)
      : await listPlain(data, format, advice, watcher);
  if (advice && listing?.faults.length) setText("input-error", advice);

  const wrapper = await wrapperOf(whole);
  if (wrapper && !listing)
    setText("input-facts", `${count(whole.size, "byte")}. The page unpacks ${wrapper} only around an archive`);
  if (data instanceof File && data !== whole) return { data, isPacked: false };
  // A plain file keeps the number in its name.
  return listing || wrapper
    ? { data: whole, isPacked: true }
    : { data: new File(volumes, volumes[0].name), isPacked: false };
}
