import { formatSize, LzmaError, type RecoveredRange, recoverChunks, type Source } from "@xzkit/core";
import { type ArchiveEntry, ArchiveMeter, OUTPUT_LIMITS } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { abortable } from "../bytes/waiting.js";
import type { ArchiveFormat } from "../contract/format.js";
import { loadBeforehand, loadCoders } from "../contract/loading.js";
import type { OpenOptions } from "../contract/options.js";
import type { Input } from "../input/input.js";
import { SourceReader } from "../input/source-reader.js";
import type { Spool } from "../input/spool.js";
import type { Extraction } from "./base-archive.js";
import type { ArchiveDamage } from "./damage.js";
import { detect, HEAD_SIZE, unknownFormat } from "./detect.js";
import { Opener } from "./opener.js";
import { nextEntry, SalvagePass } from "./salvage-pass.js";
import { Session } from "./session.js";

type Bytes = Source<Promise<Uint8Array>>;
type Filter = ((entry: ArchiveEntry) => boolean) | undefined;

/** Opens an archive that may be damaged, for one extraction. Its compression is undone first, as far as that can be. */
export class Salvage {
  /** What is lost so far. */
  readonly damage: ArchiveDamage[] = [];
  readonly #input: Input;
  readonly #options: OpenOptions;
  readonly #spool: Spool;
  readonly #formats: readonly ArchiveFormat[];
  readonly #session: Session;
  readonly #meter: ArchiveMeter;
  #ranges: readonly RecoveredRange[] = [];
  #pass: SalvagePass | undefined;
  #inputSize = 0;

  constructor(input: Input, options: OpenOptions, spool: Spool, formats: readonly ArchiveFormat[]) {
    this.#input = input;
    this.#options = options;
    this.#spool = spool;
    this.#formats = formats;
    this.#session = new Session(options, input.name);
    this.#meter = new ArchiveMeter(options.onProgress);
  }

  async extraction(filter: Filter): Promise<Extraction<ArchiveEntry>> {
    const input = this.#input;
    const { signal, maxSpoolSize } = this.#options;
    await loadBeforehand(this.#session.registry);
    const source = this.#own(
      "source" in input ? input.source : await this.#spool(abortable(input.chunks, signal), maxSpoolSize),
    );
    this.#inputSize = source.size;
    const head = await new SourceReader(source, this.#session).read(0, HEAD_SIZE);
    const { sure, compression } = detect(head, this.#formats, this.#session.registry);
    if (compression) return this.#ofPlain(await this.#recovered(source, compression), filter, compression);
    try {
      return await this.#ofPlain(source, filter);
    } catch (error) {
      if (sure || !(error instanceof LzmaError && error.code === "FORMAT")) throw error;
      // The compression's own first bytes may be what is damaged.
      const recovered = await this.#recovered(source).catch((other) => {
        throw other instanceof LzmaError && other.code === "FORMAT" ? error : other;
      });
      return this.#ofPlain(recovered, filter, "compressed");
    }
  }

  /** All the damage, once these entries are extracted. */
  damageWith(extracted: readonly ArchiveEntry[]): ArchiveDamage[] {
    const doubts = extracted.flatMap((entry): ArchiveDamage[] => {
      const reason = this.#pass?.doubts.get(entry);
      return reason === undefined ? [] : [{ state: "unverified", entry, reason }];
    });
    return [...this.damage, ...doubts];
  }

  close(): void {
    this.#session.close();
  }

  /** The same bytes, which only the session closes. */
  #own(source: Bytes): Bytes {
    this.#session.onClose(() => source.close?.());
    return { size: source.size, read: (offset, length, signal) => source.read(offset, length, signal) };
  }

  async #recovered(source: Bytes, format?: string): Promise<Bytes> {
    return this.#own(await this.#spool(this.#recoveredChunks(source, format), Infinity));
  }

  async *#recoveredChunks(source: Bytes, format?: string): Chunks {
    const { memlimit, registry, signal, maxSpoolSize = OUTPUT_LIMITS.disk } = this.#options;
    const containers = this.#session.registry.containers();
    await loadCoders(
      containers.filter(({ name }) => name === (format ?? name)),
      "decoder",
    );
    const { ranges } = yield* recoverChunks(source, {
      ...{ format, memlimit, registry, signal },
      onProgress: (totals) => {
        if (totals.bytesOut > maxSpoolSize) {
          const fault = `The decompressed archive is larger than the ${formatSize(maxSpoolSize)} that may be kept of it`;
          throw new LzmaError("OUTPUT_LIMIT", `${fault}; raise maxSpoolSize`, { option: "maxSpoolSize", fault });
        }
        this.#meter.report(totals, totals.bytesOut, totals.bytesIn / (source.size + 1));
      },
    });
    this.#ranges = ranges;
    // A part that fails is followed by the loss of its rest, unless it is only its check that fails.
    for (const [index, { state, reason }] of ranges.entries()) {
      const isRepeated = state === "unverified" && ranges[index + 1]?.reason === reason;
      if (reason !== undefined && !isRepeated)
        this.damage.push({ state: state === "lost" ? state : "unverified", reason });
    }
  }

  async #ofPlain(source: Bytes, filter: Filter, compression?: string): Promise<Extraction<ArchiveEntry>> {
    const data = new SourceReader(source, this.#session);
    const head = await data.read(0, HEAD_SIZE);
    const { sure, unsure } = detect(head, this.#formats, this.#session.registry);
    const format =
      sure ?? (await this.#formatFoundIn(data, compression !== undefined)) ?? (compression ? unsure : undefined);
    if (format?.read) {
      this.#pass = new SalvagePass(format, data, this.#ranges, this.#session, this.damage);
      const result: Extraction<ArchiveEntry>["result"] = (extracted) => {
        this.#meter.report({ bytesIn: this.#inputSize, bytesOut: data.size }, data.size, 1);
        return this.#meter.result(extracted, this.#inputSize);
      };
      return { entries: this.#pass.entries(), filter, result };
    }
    if (!format && compression) {
      const [first] = this.damage;
      if (first) throw new LzmaError("CORRUPT", `No entry can be saved. ${first.reason}`);
      throw unknownFormat(head, this.#formats, this.#session.name, compression);
    }
    const { name, nextVolume } = this.#input;
    const archive = await new Opener({ source, name, nextVolume }, this.#options, this.#spool).open(this.#formats);
    this.#session.onClose(() => archive.close());
    return archive.extraction(filter);
  }

  /** The format of an archive whose start is damaged. In a file as it is, an entry out of step is part of something else. */
  async #formatFoundIn(data: SourceReader, isRecovered: boolean): Promise<ArchiveFormat | undefined> {
    for (const format of this.#formats) {
      const start = await nextEntry(format, data, 0, data.size);
      if (start !== undefined && (isRecovered || start % HEAD_SIZE === 0)) return format;
    }
    return undefined;
  }
}
