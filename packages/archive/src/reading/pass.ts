import { type ArchiveEntry, type ArchiveLimits, enforceEntryLimit, enforceHeaderLimit } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import type { ArchiveFormat, StoredEntry } from "../contract/format.js";
import type { ReadOptions } from "../contract/options.js";
import { blamingVolume } from "../input/volumes.js";
import type { Session } from "./session.js";
import type { Unwrapping } from "./unwrapping.js";

/** Callers keep entries, so what their texts take beyond this counts towards one `maxHeaderSize` for them all. */
const ORDINARY_TEXT_LENGTH = 1024;
/** About what an extended attribute takes in memory beside its bytes. */
const XATTR_COST = 128;

function textLengthOf(entry: ArchiveEntry): number {
  let length = 0;
  for (const field in entry) {
    const value = entry[field as keyof ArchiveEntry];
    if (typeof value === "string") length += value.length;
  }
  for (const name in entry.xattrs) length += name.length + (entry.xattrs[name]?.length ?? 0) + XATTR_COST;
  return length;
}

/** Holds the lengths of text after text to that limit. */
export function textCounter(limits: ArchiveLimits): (length: number) => void {
  let excess = 0;
  return (length) => {
    excess += Math.max(0, length - ORDINARY_TEXT_LENGTH);
    enforceHeaderLimit(excess, limits);
  };
}

/** Holds entry after entry to the limits. */
export function entryCounter(options: ReadOptions): (entry: ArchiveEntry) => void {
  let count = 0;
  const countText = textCounter(options);
  return (entry) => {
    enforceEntryLimit(++count, options);
    countText(textLengthOf(entry));
  };
}

/** One pass over an archive without a directory. It decodes only as far as it is asked, and ends once all is verified. */
export async function* passOver<Entry extends ArchiveEntry>(
  format: ArchiveFormat<Entry>,
  stream: Unwrapping,
  session: Session,
  nextVolume?: string,
): AsyncGenerator<StoredEntry<Entry>, void> {
  const count = entryCounter(session.options);
  async function* chunksIn(stored: StoredEntry<Entry>): Chunks {
    try {
      yield* stored.chunks();
    } catch (error) {
      throw blamingVolume(error, nextVolume);
    }
  }
  try {
    for await (const stored of format.read?.(stream.data, session) ?? []) {
      await session.breathe();
      count(stored.entry);
      yield nextVolume ? { entry: stored.entry, chunks: () => chunksIn(stored) } : stored;
    }
    session.ensureLive();
    await stream.finish();
  } catch (error) {
    throw blamingVolume(error, nextVolume);
  } finally {
    stream.close();
  }
}
