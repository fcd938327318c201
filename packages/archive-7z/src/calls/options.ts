import type { Password } from "@xzkit/archive";
import type { RegistryOption } from "@xzkit/core";
import type { ArchiveLimits, ArchiveProgress } from "@xzkit/core/archive";

/** The options of `open7z`. `maxOutputSize` limits one read, one stream or one iteration. */
export interface Open7zOptions extends ArchiveLimits, RegistryOption {
  /** The most memory that the coders of one block may declare, in bytes. */
  memlimit?: number;
  /** For encrypted entries and headers. Without it they are `UNSUPPORTED`. */
  password?: Password;
  /** The most threads to use; 0, the default, is the machine's. */
  threads?: number;
  /** Stops the opening and every read, which then fail with the signal's reason. */
  signal?: AbortSignal;
  /** Called as content is decoded. Its counts include what had to be decoded on the way to an entry. */
  onProgress?: (progress: ArchiveProgress) => void;
}
