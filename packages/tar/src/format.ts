import type { ArchiveFormat } from "@xzkit/archive";
import { BLOCK_SIZE } from "./blocks.js";
import type { TarEntry } from "./entry.js";
import { findHeader, isHeader, isZero } from "./header-block.js";
import { readEntries } from "./read/entries.js";
import { storedSize } from "./write/header.js";
import { writeEntries } from "./write/writer.js";

/** As GNU tar reads them. */
const COMPRESSED_SUFFIXES = {
  ".tar.xz": "xz",
  ".txz": "xz",
  ".tar.lzma": "lzma",
  ".tlz": "lzma",
  ".tar.lz": "lzip",
  ".tar.bz2": "bz2",
  ".tbz2": "bz2",
  ".tbz": "bz2",
  ".tar.gz": "gzip",
  ".tgz": "gzip",
  ".tar.zst": "zstd",
  ".tzst": "zstd",
  ".lzma": "lzma",
  ".lz": "lzip",
  ".bz2": "bz2",
  ".bz": "bz2",
  ".gz": "gzip",
  ".zst": "zstd",
};

/** Null bytes are an archive without entries, unless they only come before something else. */
function detect(head: Uint8Array): boolean | "unsure" {
  return isHeader(head) || (head.length === BLOCK_SIZE && isZero(head) && "unsure");
}

function formatWith(isStrict: boolean): ArchiveFormat<TarEntry> {
  return {
    name: "tar",
    suffixes: [".tar"],
    compressedSuffixes: COMPRESSED_SUFFIXES,
    detect,
    findEntry: findHeader,
    read: (input, context) => readEntries(input, context, isStrict),
    write: writeEntries,
    sizeOf: storedSize,
  };
}

/** The tar format, as a plug-in. It reads what GNU tar and bsdtar read, with a warning where something is odd. */
export const tarFormat: ArchiveFormat<TarEntry> = /* @__PURE__ */ formatWith(false);

/** For this package's own calls, which refuse what is odd. */
export const strictTarFormat: ArchiveFormat<TarEntry> = /* @__PURE__ */ formatWith(true);
