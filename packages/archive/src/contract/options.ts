import type { CompressOptions, DecompressOptions, Warning } from "@xzkit/core";
import type { ArchiveEntry, ArchiveLimits, ArchiveProgress } from "@xzkit/core/archive";

/** Something odd about an archive, though the work went on. */
export interface ArchiveWarning {
  /** The kind of warning. */
  code: Warning["code"] | "TRUNCATED" | "UNKNOWN_TYPE" | "ABSOLUTE_NAME" | "OUTSIDE_LINK";
  /** The warning in words. */
  message: string;
  /** Where in the input it arose, if it has a place. */
  offset?: number;
  /** The option that would change the outcome. */
  option?: string;
  /** The message without its advice, for a program that names its own flag for {@link option}. */
  fault?: string;
}

/** A password, or a function that is asked for it once, and only if something is encrypted. */
export type Password = string | (() => string | undefined | PromiseLike<string | undefined>);

/** The options for reading an archive. Those that it shares with `decompress` go to the decoders. */
export interface ReadOptions
  extends ArchiveLimits,
    Pick<DecompressOptions, "registry" | "signal" | "threads" | "memlimit" | "ignoreCheck"> {
  /** For encrypted entries and headers. */
  password?: Password;
  /** The encoding of names that are not UTF-8, as a label of `TextDecoder`. */
  nameEncoding?: string;
  /** Whether data after the archive or its compressed stream is an error, or as by default a warning. */
  trailing?: "error" | "ignore";
  /** Whether a tar archive that stops between two entries is `TRUNCATED`. By default that is a warning. */
  requireEnd?: boolean;
  /** Whether to read on past a tar archive's end blocks, as joined archives need. */
  ignoreZeros?: boolean;
  /** Called as content is decoded. Its counts include what had to be decoded on the way to an entry. */
  onProgress?: (progress: ArchiveProgress) => void;
  /** Called for what is odd but harmless. */
  onWarning?: (warning: ArchiveWarning) => void;
}

/** The options of `openArchive`. */
export interface OpenOptions extends ReadOptions {
  /** The name of a registered archive format, if no other is to be accepted. */
  format?: string;
  /** The most bytes to keep of a 7z or ZIP archive that comes as a stream: 64 GiB on disk, or 512 MiB in memory. */
  maxSpoolSize?: number;
}

/** The options of `listArchive`. */
export interface ListOptions extends OpenOptions {
  /** Called with each entry as it is found. */
  onEntry?: (entry: ArchiveEntry) => void;
}

/** The options for writing an archive. Those that it shares with `compress` go to the encoder. */
export interface WriteOptions extends Omit<CompressOptions, "format" | "maxOutputSize" | "onProgress"> {
  /** A registered format such as `"tar"`, or one under a compression such as `"tar.xz"`. */
  format?: string;
  /** Called as the work advances. `bytesIn` counts the bytes before compression, and `bytesOut` those after. */
  onProgress?: (progress: ArchiveProgress) => void;
}
