import { LzmaError, type Warning } from "../base/errors.js";
import type { Check } from "./check.js";
import type { Coder, Side } from "./coder.js";
import type { CoderContext, FilterDict } from "./filter.js";
import type { Chain } from "./link.js";
import type { Preset } from "./preset.js";
import type { DamagedFile, Salvaged } from "./salvage.js";
import type { SourceOptions, SyncSource } from "./source.js";
import type { WithRegistry } from "./with-registry.js";

/** What both halves of a container are given. */
export interface ContainerSettings extends CoderContext, WithRegistry {
  /** The most memory that a coder may declare, in bytes. */
  memlimit: number;
}

/** The user's checked options, as a container's encoder gets them. */
export interface EncoderSettings extends ContainerSettings {
  /** The filters to run. */
  chain: Chain;
  /** The check that the user asked for, if any. */
  check: Check | undefined;
  /** The Block size that the user asked for, if any. */
  blockSize: number | undefined;
  /** The size of the whole input, where it is known beforehand. */
  inputSize: number | undefined;
}

/** The user's checked options, as a container's decoder gets them. */
export interface DecoderSettings extends ContainerSettings {
  /** The user's filters, for formats that do not store their own. */
  chain: Chain | undefined;
  /** Whether to go on into further streams. */
  concatenated: boolean;
  /** Whether to skip integrity checks: all of them, or only the kinds that are not registered. */
  ignoreCheck: boolean | "unknown";
  /** What to do when bytes that are no stream follow where a further stream could start. */
  trailing: "error" | "ignore";
  /** Reports a warning to the user. */
  warn(warning: Warning): void;
}

/** The coder that writes a container. */
export interface ContainerEncoder extends Coder {
  /** Uses another chain for the data that follows, or throws. */
  updateFilters?(chain: Chain): void;
  /** Ends the Block without waiting for its output. False if it cannot, and a full flush is then made instead. */
  endBlock?(): boolean;
}

/** The coder that reads a container. */
export interface ContainerDecoder extends Coder {
  /** The ID of the integrity check in use, once it is known. */
  readonly checkId?: number | undefined;
  /** After the end: bytes past it that had to be read to see that they start no further stream. */
  readonly overread?: Uint8Array;
}

/** What is known beforehand of the data that a container wraps. */
export interface PayloadBound {
  /** The most bytes that the chain makes of `size` bytes. */
  of(size: number): number;
  /** False if the chain is chosen by the data, so that a header may have to describe another than the settings'. */
  readonly isChainFixed: boolean;
}

/** The writing half of a container. */
export interface ContainerEncoderFactory {
  /** Makes a coder for one file. */
  create(settings: EncoderSettings): ContainerEncoder;
  /** The most memory that the coder takes, if that is more than its chain's. */
  memusage?(settings: EncoderSettings): number;
  /** The size of the largest file that `size` bytes of input can become, without flushes. */
  bound?(size: number, payload: PayloadBound, settings: EncoderSettings): number;
}

/** The reading half of a container. */
export interface ContainerDecoderFactory {
  /** Makes a coder for one file. */
  create(settings: DecoderSettings): ContainerDecoder;
  /** The most memory that it takes to read a file written with these settings, if that is more than its chain's. */
  memusage?(settings: EncoderSettings): number;
  /** The output size that a whole file claims, if it is cheap to find and plausible. It is only a hint. */
  expectedSize?(file: Uint8Array): number | undefined;
}

/** A file that can be decoded from any offset of its data, on the calling thread. */
export interface IndexedFile {
  /** The size of the uncompressed data. */
  readonly size: number;
  /** The data from `start` on, in chunks that are decoded as they are asked for. */
  stream(start: number): Iterator<Uint8Array, void>;
  /** Frees the decoders. */
  close(): void;
}

/** Finds the parts of a damaged file that decode without the others. */
export interface Salvager {
  /** Where the first such part starts, by which a file with damaged magic bytes is known. */
  find(file: DamagedFile): Promise<number | undefined>;
  /** Yields all that can be saved. */
  run(file: DamagedFile, settings: DecoderSettings): Salvaged;
}

/** A file format, as a plug-in. */
export interface Container {
  /** The value of the `format` option that selects it. */
  readonly name: string;
  /**
   * Whether a file that starts with `head` is in this format; undefined to ask for more, up to 64 bytes. When `isAll` is
   * set no more will come, and the question is whether this is such a file cut short.
   */
  detect?(head: Uint8Array, isAll: boolean): boolean | undefined;
  /** Set if `detect` has no magic bytes to go by, so that formats which do are asked first. */
  readonly detectsByGuess?: boolean;
  /** Set if the format lets other bytes follow its data, which makes `"ignore"` the default of `trailing`. */
  readonly allowsTrailingData?: boolean;
  /** The chain that a preset stands for in this format. Without it the user must give `filters`. */
  presetChain?(preset: Preset): FilterDict[];
  /** Opens a file by its index, if the format has one. It throws an `LzmaError` where that index cannot be read. */
  openIndexed?(source: SyncSource, options?: SourceOptions): IndexedFile;
  /** How `recover` goes on after damage. Without it, only what lies before the first fault is saved. */
  readonly salvager?: Salvager;
  /** Absent if the format is only read. */
  readonly encoder?: ContainerEncoderFactory;
  /** Absent if the format is only written. */
  readonly decoder?: ContainerDecoderFactory;
}

export type ContainerWith<S extends Side> = Container & { [Half in S]: NonNullable<Container[Half]> };

export function fixedFilters({ name }: Container): LzmaError {
  return new LzmaError("UNSUPPORTED", `The ${name} format cannot change filters mid-stream`);
}
