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

/** Members that are all known beforehand, and can be gone through again. */
export interface MemberList extends Iterable<Member> {
  readonly length: number;
}

const isList = (members: ChunkSource<Member>): members is MemberList => "length" in members;

/** For a list it is no generator, which would take three times as many promises for each member. */
function mapped(members: ChunkSource<Member>, change: (member: Member) => Member): AsyncIterable<Member> {
  async function* each(): AsyncGenerator<Member, void> {
    for await (const member of members) yield change(member);
  }
  if (!isList(members)) return each();
  const iterator = members[Symbol.iterator]();
  const next = async (): Promise<IteratorResult<Member>> => {
    const result = iterator.next();
    return result.done ? result : { value: change(result.value) };
  };
  return { [Symbol.asyncIterator]: () => ({ next }) };
}

/** Writes one archive. Its clock runs from when it is made. */
export class Packer {
  /** Once the archive is complete: its first bytes, if they are not those that were given first. */
  start: Uint8Array | undefined;
  readonly #choice: FormatChoice;
  readonly #options: PackOptions;
  readonly #meter: ArchiveMeter;
  readonly #entries: PackedEntry[] = [];
  /** A list that makes its members on need. Their entries would take more room than it does, so they are not kept. */
  #unkept: MemberList | undefined;
  #contentSize = 0;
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

  /** The archive, made as it is asked for. Only a list of members gives the progress a fraction. */
  pack(members: ChunkSource<Member>, previous?: PreviousArchive): Chunks {
    const { format, compression } = this.#choice;
    const { sizeOf = ({ size }) => size } = format;
    let total = isList(members) ? 0 : undefined;
    if (isList(members)) for (const { entry } of members) total = Number(total) + sizeOf(entry);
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
    const result = this.#meter.result(this.#entries, this.#totals.bytesOut);
    const list = this.#unkept;
    if (!list) return result;
    const admit = admissionTo(this.#choice.format, this.#options.mtime);
    let entries: PackedEntry[] | undefined;
    return {
      ...result,
      uncompressedSize: this.#contentSize,
      get entries() {
        entries ??= Array.from(list, (member) => admit(member).entry);
        return entries;
      },
      set entries(others) {
        entries = others;
      },
    };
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
      mayReuseChunks: this.#choice.compression !== undefined,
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

  #recorded(members: ChunkSource<Member>): AsyncIterable<Member> {
    const admit = admissionTo(this.#choice.format, this.#options.mtime);
    this.#unkept = isList(members) && !Array.isArray(members) ? members : undefined;
    return mapped(members, (given) => {
      const member = admit(given);
      this.#contentSize += member.entry.size;
      if (!this.#unkept) this.#entries.push(member.entry);
      return member;
    });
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
