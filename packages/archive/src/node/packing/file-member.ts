import { closeSync, constants, openSync, readSync } from "node:fs";
import type { BinaryInput, ChunkSource } from "@xzkit/core";
import type { Member, PackedEntry } from "../../contract/format.js";
import { sizedChunks, wrongSize } from "../../writing/packer.js";
import { fileChunks } from "../file-chunks.js";

/** A file up to this size is read in one synchronous step, which takes less time than the trips to the thread pool. */
const SMALL_FILE_SIZE = 256 << 10;

/** Not blocking, in case a pipe has taken the file's place. */
function openFile(path: string): number {
  return openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
}

function readSmallFile(path: string, entry: PackedEntry): Uint8Array {
  const descriptor = openFile(path);
  try {
    // One byte more than is expected shows whether the file has grown.
    const bytes = Buffer.allocUnsafe(entry.size + 1);
    let size = 0;
    let count: number;
    do {
      count = readSync(descriptor, bytes, size, bytes.length - size, null);
      size += count;
    } while (count > 0 && size < entry.size);
    if (size !== entry.size) throw wrongSize(entry, size > entry.size ? "more" : `only ${size}`);
    return bytes.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

/** Something on disk that is to be packed. */
export class FileMember implements Member {
  readonly entry: PackedEntry;
  readonly isOnDisk = true;
  readonly #path: string;

  constructor(entry: PackedEntry, path: string) {
    this.entry = entry;
    this.#path = path;
  }

  head(size: number): Uint8Array {
    const descriptor = openFile(this.#path);
    try {
      const bytes = new Uint8Array(size);
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  }

  chunks(): ChunkSource<BinaryInput> {
    const { entry } = this;
    if (entry.type !== "file") return [];
    if (entry.size <= SMALL_FILE_SIZE) return [readSmallFile(this.#path, entry)];
    return sizedChunks(entry, fileChunks(this.#path, entry.size));
  }
}
