import { decompressChunks, defaultRegistry, type Progress, Scheduler } from "@xzkit/core";
import {
  ArchiveMeter,
  type ArchiveResult,
  type EntryContent,
  enforceEntryLimit,
  enforceHeaderLimit,
  entryContent,
  quoted,
} from "@xzkit/core/archive";
import { paddedSize } from "../blocks.js";
import type { SizedChunks } from "../chunks.js";
import type { TarEntry } from "../entry.js";
import { ByteReader } from "./byte-reader.js";
import { ContentWindow } from "./content.js";
import { readToEnd } from "./end.js";
import { truncated } from "./faults.js";
import { HeaderReader } from "./headers.js";
import type { TarReadOptions } from "./options.js";

/** Callers keep entries, so what their names take beyond this counts towards one `maxHeaderSize` for them all. */
const ORDINARY_TEXT_LENGTH = 1024;

function excessText({ name, linkname = "", uname, gname }: TarEntry): number {
  return Math.max(0, name.length + linkname.length + uname.length + gname.length - ORDINARY_TEXT_LENGTH);
}

/** One pass over a compressed archive. It decodes only as far as it is asked, and ends only once all is verified. */
export class Unpacker {
  readonly #options: TarReadOptions;
  readonly #meter: ArchiveMeter;
  readonly #decoded: AsyncGenerator<Uint8Array, void>;
  #totals: Progress = { bytesIn: 0, bytesOut: 0 };

  constructor({ chunks, size }: SizedChunks, options: TarReadOptions) {
    this.#options = options;
    this.#meter = new ArchiveMeter(options.onProgress);
    const onProgress = (totals: Progress): void => {
      this.#totals = totals;
      this.#meter.report(totals, totals.bytesOut, size ? Math.min(1, totals.bytesIn / size) : undefined);
    };
    const { format, filters, threads, memlimit, registry, signal, onWarning } = options;
    const { trailing, ignoreCheck, passthrough } = options;
    const common = { format, filters, threads, memlimit, registry, signal, onWarning, onProgress };
    this.#decoded = decompressChunks(chunks, { ...common, trailing, ignoreCheck, passthrough });
  }

  async *entries(): AsyncGenerator<{ entry: TarEntry; content: EntryContent }, void> {
    const options = this.#options;
    const input = new ByteReader(this.#decoded);
    const headers = new HeaderReader(input, options);
    const scheduler = new Scheduler(options.registry ?? defaultRegistry, options.signal);
    let count = 0;
    let excess = 0;
    try {
      for (let header = await headers.next(); header; header = await headers.next()) {
        options.signal?.throwIfAborted();
        const entry = header.toEntry(options.nameEncoding);
        excess += excessText(entry);
        enforceEntryLimit(++count, options);
        enforceHeaderLimit(excess, options);
        const end = input.position + paddedSize(header.dataSize);
        const window = new ContentWindow(input, entry, entry.type === "file" ? header.storedBounds : [], scheduler);
        try {
          yield { entry, content: entryContent(() => window.chunks()) };
        } finally {
          window.close();
        }
        if (!(await input.skipTo(end))) throw truncated(`inside ${quoted(entry.name)}`);
      }
      await readToEnd(input, options.trailing === "ignore" ? (message) => this.#warnOfTrailing(message) : undefined);
      options.signal?.throwIfAborted();
      this.#meter.report(this.#totals, this.#totals.bytesOut, 1);
    } finally {
      // Not awaited: an entry's stream may be waiting for a source that stays silent.
      this.#decoded.return().catch(() => {});
    }
  }

  result(entries: TarEntry[]): ArchiveResult<TarEntry> {
    return this.#meter.result(entries, this.#totals.bytesIn);
  }

  #warnOfTrailing(message: string): void {
    this.#options.onWarning?.({ code: "TRAILING_DATA", message, offset: this.#totals.bytesIn });
  }
}
