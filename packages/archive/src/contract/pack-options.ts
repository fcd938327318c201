import type { FilterDict } from "@xzkit/core";
import type { Password, WriteOptions } from "./options.js";

/** Where a solid block ends. A file is never split between two. */
export interface SolidLimits {
  /** The most files in a block. */
  files?: number;
  /** The most bytes in a block, unless one file has more: 2 GiB by default. */
  size?: number;
  /** Whether each extension has blocks of its own. */
  byExtension?: boolean;
}

/** The options for writing an archive in any format. One that the format has no use for is an error. */
export interface PackOptions extends WriteOptions {
  /** The time of every new entry, in place of its own: a date, or seconds since 1970. */
  mtime?: Date | number;
  /** 7z and ZIP: encrypts with AES-256. */
  password?: Password;
  /** 7z and ZIP: the compressor, by name or with options. `preset` gives it the others. */
  method?: "lzma2" | "lzma" | "ppmd" | "bzip2" | "deflate" | "copy" | "store" | "xz" | (string & {}) | FilterDict;
  /** 7z: what comes before the compressor. By default that is found from each file, unless there are `filters`. */
  transform?: "auto" | "none" | "bcj2" | (string & {}) | FilterDict | readonly FilterDict[];
  /** 7z: whether files are compressed as one, as by default, and within what limits. */
  solid?: boolean | SolidLimits;
  /** 7z: `"type"` or true puts files with the same extension together. By default they keep their order. */
  sort?: boolean | "type" | "name";
  /** 7z: whether the names are encrypted too. With a password they are by default. */
  encryptHeader?: boolean;
  /** 7z: whether the header is compressed, as by default. */
  compressHeader?: boolean;
}

/** Takes an archive as it is made. A function's promise is awaited before the next chunk is made. */
export type ArchiveOutput = WritableStream<Uint8Array> | ((chunk: Uint8Array) => unknown);
