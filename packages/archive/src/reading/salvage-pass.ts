import { LzmaError, type RecoveredRange } from "@xzkit/core";
import { type ArchiveEntry, enforceEntryLimit } from "@xzkit/core/archive";
import { ChunkReader } from "../bytes/byte-reader.js";
import type { Chunks } from "../bytes/chunks.js";
import type { RandomInput, ReadContext } from "../contract/context.js";
import type { ArchiveFormat, StoredEntry } from "../contract/format.js";
import type { ArchiveWarning } from "../contract/options.js";
import { type ArchiveDamage, isUnreadable } from "./damage.js";
import { HEAD_SIZE } from "./detect.js";
import { entryCounter } from "./pass.js";
import type { Session } from "./session.js";

const SEARCH_SIZE = 64 << 10;

/** Where the first entry starts that has its header within these bounds. */
export async function nextEntry(
  format: ArchiveFormat,
  data: RandomInput,
  from: number,
  end: number,
): Promise<number | undefined> {
  for (let at = from; format.findEntry && at < end; at += SEARCH_SIZE) {
    const found = format.findEntry(await data.read(at, Math.min(SEARCH_SIZE + HEAD_SIZE, end - at)));
    if (found !== undefined) return at + found;
  }
  return undefined;
}

/** The content of an entry that may be cut. It fails with `reason` unless all of it is there. */
async function* wholeContent(stored: StoredEntry, reason: string): Chunks {
  let left = stored.entry.size;
  try {
    for await (const chunk of stored.chunks()) {
      left -= chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof LzmaError && error.code === "TRUNCATED")) throw error;
  }
  if (left > 0) throw new LzmaError("CORRUPT", reason);
}

/** One pass over a damaged archive without a directory. It reads each stretch between lost data by itself. */
export class SalvagePass {
  /** The entries that come out of a part that failed, with its fault. */
  readonly doubts: Map<ArchiveEntry, string> = new Map();
  readonly #format: ArchiveFormat;
  readonly #data: RandomInput;
  readonly #session: Session;
  readonly #damage: ArchiveDamage[];
  readonly #count: (entry: ArchiveEntry) => void;
  readonly #gaps: RecoveredRange[];
  /** Those that are not yet passed, the next one last. */
  readonly #failedParts: RecoveredRange[];
  /** Where the next entry is due, or the search for it starts. */
  #position = 0;

  constructor(
    format: ArchiveFormat,
    data: RandomInput,
    ranges: readonly RecoveredRange[],
    session: Session,
    damage: ArchiveDamage[],
  ) {
    this.#format = format;
    this.#data = data;
    this.#session = session;
    this.#damage = damage;
    this.#count = entryCounter(session.options);
    this.#gaps = ranges.filter(({ state, size }) => state === "lost" && size !== 0);
    this.#failedParts = ranges.filter(({ state, reason }) => state === "unverified" && reason).reverse();
  }

  /** An entry that is known to be damaged comes too, and its content fails. */
  async *entries(): AsyncGenerator<StoredEntry, void> {
    for (const { outputOffset, size, reason } of this.#gaps) {
      yield* this.#stretch(outputOffset, reason);
      // Behind a gap of unknown size, nothing says where the entry that it cut ends.
      this.#position = size === undefined ? outputOffset : Math.max(this.#position, outputOffset + size);
    }
    yield* this.#stretch(this.#data.size);
  }

  async *#stretch(end: number, gapReason?: string): AsyncGenerator<StoredEntry, void> {
    let start = this.#position === 0 ? 0 : await nextEntry(this.#format, this.#data, this.#position, end);
    while (start !== undefined && start < end) {
      const endings: ArchiveWarning[] = [];
      let fault: string | undefined;
      const input = new ChunkReader(this.#data.chunks(start, end - start));
      this.#position = start + 1;
      try {
        for await (const stored of this.#format.read?.(input, this.#contextFor(endings)) ?? []) {
          await this.#session.breathe();
          this.#count(stored.entry);
          const from = this.#position;
          this.#position = start + (stored.end ?? input.position + stored.entry.size);
          yield await this.#judged(stored, from, end, gapReason);
        }
      } catch (error) {
        if (!isUnreadable(error)) throw error;
        // The format counts its offsets from where it was started.
        fault = start === 0 && error.code !== "FORMAT" ? error.fault : "A header is damaged or cut";
        this.#position = Math.max(this.#position, start + input.position - HEAD_SIZE + 1);
      }
      const isCut = this.#position > end;
      start = await nextEntry(this.#format, this.#data, this.#position, end);
      if (start !== undefined) {
        this.#lose(`${fault ?? "Entries follow what looks like the end"}; reading goes on at byte ${start}`);
      } else if (gapReason === undefined) {
        if (fault) this.#lose(isCut ? "The archive ends inside an entry" : fault);
        else for (const warning of endings) this.#session.warn(warning);
      }
    }
  }

  async #judged(stored: StoredEntry, from: number, end: number, gapReason?: string): Promise<StoredEntry> {
    const { entry } = stored;
    const lost = (reason: string): StoredEntry => ({
      entry,
      chunks() {
        throw new LzmaError("CORRUPT", reason);
      },
    });
    const reason = this.#faultWithin(from, Math.min(this.#position, end));
    if (this.#position > end) {
      const cut = gapReason ?? "The archive ends inside it";
      const mayLackOnlyPadding = reason === undefined && this.#position - end < HEAD_SIZE;
      return mayLackOnlyPadding ? { entry, chunks: () => wholeContent(stored, cut) } : lost(cut);
    }
    if (reason === undefined) return stored;
    // A decoder makes nonsense for a while before it notices damage, and then no header follows.
    const next = await this.#data.read(this.#position, Math.min(HEAD_SIZE, end - this.#position));
    const isFollowed = !this.#format.findEntry || next.length < HEAD_SIZE || this.#format.detect(next);
    this.doubts.set(entry, reason);
    return isFollowed ? stored : lost(reason);
  }

  #faultWithin(from: number, to: number): string | undefined {
    for (let part = this.#failedParts.at(-1); part; part = this.#failedParts.at(-1)) {
      if (part.outputOffset + (part.size ?? 0) > from) return part.outputOffset < to ? part.reason : undefined;
      this.#failedParts.pop();
    }
    return undefined;
  }

  /** What a format says of its end is kept back, until it is known to be the end. */
  #contextFor(endings: ArchiveWarning[]): ReadContext {
    const session = this.#session;
    return {
      options: session.options,
      registry: session.registry,
      name: session.name,
      breathe: () => session.breathe(),
      password: () => session.password(),
      warn(warning) {
        if (warning.code === "TRUNCATED" || warning.code === "TRAILING_DATA") endings.push(warning);
        else session.warn(warning);
      },
    };
  }

  #lose(reason: string): void {
    enforceEntryLimit(this.#damage.push({ state: "lost", reason }), this.#session.options);
  }
}
