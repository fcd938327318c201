import {
  type BinaryInput,
  type ChunkSource,
  compressChunks,
  defaultRegistry,
  LzmaError,
  type Progress,
} from "@xzkit/core";
import { ArchiveMeter, type ArchiveResult, quoted } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { abortable } from "../bytes/waiting.js";
import type { Member, PackedEntry, PreviousArchive, WriteContext } from "../contract/format.js";
import { loadBeforehand, loadCoders } from "../contract/loading.js";
import type { PackOptions } from "../contract/pack-options.js";
import { Session } from "../reading/session.js";
import { admissionTo } from "./admission.js";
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
  /** Once the archive is complete: its first bytes, if they are not those that were given first. */
  start: Uint8Array | undefined;
  readonly #choice: FormatChoice;
  readonly #options: PackOptions;
  readonly #meter: ArchiveMeter;
  readonly #entries: PackedEntry[] = [];
  #totals: Progress = { bytesIn: 0, bytesOut: 0 };
  /** What a format that compresses by itself has last reported. */
  #worked: number | undefined;

  constructor(choice: FormatChoice, options: PackOptions) {
    this.#choice = choice;
    this.#options = options;
    this.#meter = new ArchiveMeter(options.onProgress);
  }

  /** A packer whose compression has loaded what it needs. */
  static async loaded(choice: FormatChoice, options: PackOptions): Promise<Packer> {
    const packer = new Packer(choice, options);
    const { registry = defaultRegistry } = options;
    const container = choice.compression?.container;
    await loadBeforehand(registry);
    if (container) await loadCoders([registry.findContainer(container)], "encoder");
    return packer;
  }

  get rewritesStart(): boolean {
    return this.#choice.format.rewritesStart === true;
  }

  /** The archive, made as it is asked for. Only an array of members gives the progress a fraction. */
  pack(members: ChunkSource<Member>, previous?: PreviousArchive): Chunks {
    const { format, compression } = this.#choice;
    const { sizeOf = ({ size }) => size } = format;
    const total = Array.isArray(members) ? members.reduce((sum, { entry }) => sum + sizeOf(entry), 0) : undefined;
    const onProgress = (totals: Progress): void => {
      this.#totals = totals;
      this.#meter.report(totals, totals.bytesIn, total ? Math.min(1, totals.bytesIn / total) : undefined);
    };
    const context = this.#contextFor(total, previous, onProgress);
    const archive = format.write?.(this.#recorded(members), context) as AsyncIterable<Uint8Array>;
    if (!compression) return this.#thenReport(this.#counted(archive, context, onProgress));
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

  #contextFor(
    totalSize: number | undefined,
    previous: PreviousArchive | undefined,
    onProgress: (totals: Progress) => void,
  ): WriteContext {
    const { registry, signal, password } = this.#options;
    const session = new Session({ registry, signal, password });
    return {
      options: this.#options,
      registry: session.registry,
      totalSize,
      previous,
      breathe: () => session.breathe(),
      async password() {
        const given = await session.password();
        if (given === "") throw new LzmaError("PASSWORD", "The password is empty");
        return given;
      },
      report: (bytesIn) => {
        this.#worked = bytesIn;
        onProgress({ bytesIn, bytesOut: this.#totals.bytesOut });
      },
      rewriteStart: (bytes) => {
        this.start = bytes;
      },
    };
  }

  async *#recorded(members: ChunkSource<Member>): AsyncGenerator<Member, void> {
    const admit = admissionTo(this.#choice.format, this.#options.mtime);
    for await (const given of members) {
      const member = admit(given);
      this.#entries.push(member.entry);
      yield member;
    }
  }

  async *#counted(
    archive: AsyncIterable<Uint8Array>,
    context: WriteContext,
    onProgress: (totals: Progress) => void,
  ): Chunks {
    let size = 0;
    for await (const chunk of abortable(archive, this.#options.signal)) {
      await context.breathe();
      size += chunk.length;
      onProgress({ bytesIn: this.#worked ?? size, bytesOut: size });
      yield chunk;
    }
  }

  async *#thenReport(output: AsyncIterable<Uint8Array>): Chunks {
    yield* output;
    this.#meter.report(this.#totals, this.#totals.bytesIn, 1);
  }
}
