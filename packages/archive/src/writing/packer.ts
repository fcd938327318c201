import {
  type BinaryInput,
  type ChunkSource,
  compressChunks,
  defaultRegistry,
  LzmaError,
  type Progress,
  Scheduler,
} from "@xzkit/core";
import { ArchiveMeter, type ArchiveResult, quoted } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { abortable, breathe } from "../bytes/waiting.js";
import type { Member, PackedEntry } from "../contract/format.js";
import type { WriteOptions } from "../contract/options.js";
import type { FormatChoice } from "./format-choice.js";

export function wrongSize({ name, size }: PackedEntry, found: string): LzmaError {
  return new LzmaError("USAGE", `The size of ${quoted(name)} was ${size} bytes at first, but its content has ${found}`);
}

/** Content that fails unless it has the size that its header states. */
export async function* sizedChunks(
  entry: PackedEntry,
  chunks: ChunkSource<BinaryInput>,
): AsyncGenerator<BinaryInput, void> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.byteLength;
    if (size > entry.size) throw wrongSize(entry, "more");
    yield chunk;
  }
  if (size < entry.size) throw wrongSize(entry, `only ${size}`);
}

/** Writes one archive. Its clock runs from when it is made. */
export class Packer {
  readonly #choice: FormatChoice;
  readonly #options: WriteOptions;
  readonly #meter: ArchiveMeter;
  readonly #entries: PackedEntry[] = [];
  #totals: Progress = { bytesIn: 0, bytesOut: 0 };

  constructor(choice: FormatChoice, options: WriteOptions) {
    this.#choice = choice;
    this.#options = options;
    this.#meter = new ArchiveMeter(options.onProgress);
  }

  /** The archive, made as it is asked for. Only an array of members gives the progress a fraction. */
  pack(members: ChunkSource<Member>): Chunks {
    const { format, compression } = this.#choice;
    const { sizeOf = ({ size }) => size } = format;
    const total = Array.isArray(members) ? members.reduce((sum, { entry }) => sum + sizeOf(entry), 0) : undefined;
    const onProgress = (totals: Progress): void => {
      this.#totals = totals;
      this.#meter.report(totals, totals.bytesIn, total ? Math.min(1, totals.bytesIn / total) : undefined);
    };
    const archive = format.write?.(this.#recorded(members), { options: this.#options }) as AsyncIterable<Uint8Array>;
    if (!compression) return this.#thenReport(this.#counted(archive, onProgress));
    const { filters, threads, memlimit, registry, signal, onWarning, preset, check, blockSize } = this.#options;
    const common = {
      format: compression.container,
      filters,
      threads,
      memlimit,
      registry,
      signal,
      onWarning,
      onProgress,
    };
    return this.#thenReport(compressChunks(archive, { ...common, preset, check, blockSize }));
  }

  result(): ArchiveResult<PackedEntry> {
    return this.#meter.result(this.#entries, this.#totals.bytesOut);
  }

  async *#recorded(members: ChunkSource<Member>): AsyncGenerator<Member, void> {
    for await (const member of members) {
      this.#entries.push(member.entry);
      yield member;
    }
  }

  async *#counted(archive: AsyncIterable<Uint8Array>, onProgress: (totals: Progress) => void): Chunks {
    const { registry = defaultRegistry, signal } = this.#options;
    const scheduler = new Scheduler(registry, signal);
    let size = 0;
    for await (const chunk of abortable(archive, signal)) {
      await breathe(scheduler);
      size += chunk.length;
      onProgress({ bytesIn: size, bytesOut: size });
      yield chunk;
    }
  }

  async *#thenReport(output: AsyncIterable<Uint8Array>): Chunks {
    yield* output;
    this.#meter.report(this.#totals, this.#totals.bytesIn, 1);
  }
}
