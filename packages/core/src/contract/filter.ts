import type { Schema } from "../base/schema.js";
import type { Coder } from "./coder.js";
import type { Scanner } from "./parts.js";
import type { Preset } from "./preset.js";
import type { Scheduling } from "./scheduler.js";

/** What a coder may know of the call that it works for. */
export interface CoderContext {
  /** Present in asynchronous calls. It lets a coder pause for the event loop, and use worker threads. */
  scheduler?: Scheduling;
  /** How many threads this coder may keep busy, the calling one included. One if absent. */
  threads?: number;
  /** The memory that all those threads together may take, in bytes. */
  memoryBudget?: number;
  /** The size of the whole input, where it is known. A decoder that has it may read ahead for its threads at once. */
  inputSize?: number | undefined;
  /**
   * Present where a decoder waits for its limit to be raised, rather than fail. `claimMemory` goes through it.
   *
   * @internal
   */
  gate?: MemoryGate;
}

/**
 * Stands between a decoder's need of memory and its limit.
 *
 * @internal
 */
export interface MemoryGate {
  /** Whether the latest claim is over the limit. */
  readonly isPaused: boolean;
  claim(subject: string, needed: number, offset?: number): void;
}

/** A filter's encoder. It sees the actions `"run"`, `"sync-flush"` and `"finish"`. */
export interface FilterEncoder<Options> extends Coder {
  /** False if the encoder cannot make its output decodable before the end of the stream. */
  readonly canSyncFlush?: boolean;
  /** Takes new options, before any data or right after a flush. False if these cannot change mid-stream. */
  update?(options: Options): boolean;
}

/** How a filter's options are stored in a file. */
export interface PropertyCodec<Options> {
  /** The bytes that a decoder needs. */
  encode(options: Options): Uint8Array;
  /** Reads them back, or throws. The result goes through the filter's schema. */
  decode(bytes: Uint8Array): unknown;
}

/** The decoding half of a filter. Its coder sees the actions `"run"` and `"finish"`. */
export interface DecoderFactory<Options> {
  /** The most memory that the coder takes, in bytes. */
  memusage(options: Options): number;
  /** Makes a coder for one stream. */
  create(options: Options, context: CoderContext): Coder;
  /** For a compressor whose streams show their end without being decoded. It lets Blocks without sizes go to workers. */
  scanner?(options: Options): Scanner;
}

/** The encoding half of a filter. */
export interface EncoderFactory<Options> {
  /** The most memory that the coder takes on this many threads, in bytes. */
  memusage(options: Options, threads: number): number;
  /** Makes a coder for one stream. */
  create(options: Options, context: CoderContext): FilterEncoder<Options>;
  /** The smallest Block in which this filter compresses well. */
  blockSize?(options: Options): number;
  /**
   * The most output for `size` bytes of input or fewer, without flushes. When the chain is chosen by the data there are
   * no options, and the answer must hold for all.
   */
  bound?(size: number, options: Options | undefined): number;
}

/** The data that a filter is asked to judge. It must not be changed or kept. */
export interface Specimen {
  /** The input of one Block. */
  readonly block: Uint8Array;
  /** The start of the whole input, up to 4 KiB, where a header may say what it is. */
  readonly fileStart: Uint8Array;
  /** Set for `preset: "best"`, which has time to try long shots. */
  readonly isThorough: boolean;
}

/** What `preset: "best"` may vary in a compressor. */
export interface Tuning {
  /** Each round is given the best dict so far, and returns changes to try on it, one at a time. */
  readonly rounds: readonly ((best: FilterDict) => readonly object[])[];
  /** The presets to try on a small input of this size: every one whose result could differ. */
  presets(size: number): readonly Preset[];
}

/** The IDs by which archive formats know a method, under each format's name. */
export type MethodIds = Readonly<Record<string, bigint | number | readonly (bigint | number)[]>>;

/** A filter is a plain value. Make one with {@link defineFilter}. */
export interface Filter<Options = unknown> {
  /** The ID that files store. The .xz format takes those under 2^62. */
  readonly id: bigint;
  /** The name in filter strings and messages. */
  readonly name: string;
  /** A `"transform"` stands anywhere in a chain but last, and a `"compressor"` only last. */
  readonly role: "transform" | "compressor";
  /** A zod schema for the options, or a getter that builds one. No coder sees options that it has not passed. */
  readonly options: Schema<Options>;
  /** How the options are stored. Without it the filter stores none. */
  readonly properties?: PropertyCodec<Options>;
  /** Absent if the filter only decodes. */
  readonly encoder?: EncoderFactory<Options>;
  /** Absent if the filter only encodes. */
  readonly decoder?: DecoderFactory<Options>;
  /** Short option names for filter strings, each with the key that it stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** For a transform: the options, if any, that are worth a trial on this data when the chain is chosen automatically. */
  suggest?(specimen: Specimen): readonly object[];
  /** For the compressor of a format's presets: what to vary in search of the smallest file. */
  readonly tuning?: Tuning;
  /** Set if other programs decode it too. Without `filters: "auto"`, `preset: "best"` chooses only such filters. */
  readonly isStandard?: boolean;
  /** Its IDs as a method of archive formats, by format: `{ "7z": 0x040108n, zip: 8 }`. A format may give it several. */
  readonly methodIds?: MethodIds;
  /** The URL of a module that exports this filter, for workers to import. Without it the filter uses no worker. */
  readonly module?: string;
}

/**
 * The option types of filters, by name. Augment it, and an editor completes and checks `{ id: "name", … }`.
 *
 * ```ts
 * declare module "xzkit" {
 *   interface FilterOptionsByName {
 *     xor: { key?: number };
 *   }
 * }
 * ```
 */
// biome-ignore lint/suspicious/noEmptyInterface: plug-ins fill it by declaration merging.
export interface FilterOptionsByName {}

/** A filter's ID, or its registered name. */
export type FilterId = bigint | number | string;

/** One link of a chain, as Python's `lzma` writes it: an `id` and the filter's options. */
export interface FilterDict {
  /** The filter's ID or name. */
  id: FilterId;
  [option: string]: unknown;
}

/** A {@link FilterDict} whose options are type-checked when its `id` is a name in {@link FilterOptionsByName}. */
export type FilterSpec<Id extends FilterId = FilterId> = [Id] extends [keyof FilterOptionsByName]
  ? {
      /** The filter's name. */
      id: Id;
    } & FilterOptionsByName[Id]
  : FilterDict;

/** The IDs of a chain, link by link, so that each link is checked against the options of its own filter. */
export type FilterIds = readonly FilterId[];

/** One to four filter dicts, or one of xz's strings such as `"x86 lzma2:preset=9e"`. */
export type FilterChain<Ids extends FilterIds = FilterIds> =
  | {
      readonly [At in keyof Ids]: FilterSpec<Ids[At]> & {
        /** The filter's ID or name. */
        id: Ids[At];
      };
    }
  | string;
