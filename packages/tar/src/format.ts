import type { ArchiveFormat, RandomInput } from "@xzkit/archive";
import { BLOCK_SIZE } from "./blocks.js";
import type { TarEntry } from "./entry.js";
import { findHeader, isHeader, isZero, resemblesHeader } from "./header-block.js";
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

/** How far a header is looked for behind a first one that is destroyed. */
const SEARCH_SIZE = 1 << 20;

/** Claims an archive whose first header is damaged, which would otherwise open as a ZIP or 7z archive that it holds. */
async function search(input: RandomInput): Promise<number | undefined> {
  const bytes = await input.read(0, SEARCH_SIZE);
  for (let at = 0; at + BLOCK_SIZE <= bytes.length; at += BLOCK_SIZE) {
    const block = bytes.subarray(at, at + BLOCK_SIZE);
    // A program has blocks of few numbers whose signed bytes sum to 0, which an empty checksum field states.
    if (resemblesHeader(block) && (at === 0 || isHeader(block))) return at;
  }
  return undefined;
}

function formatWith(isStrict: boolean): ArchiveFormat<TarEntry> {
  return {
    name: "tar",
    suffixes: [".tar"],
    compressedSuffixes: COMPRESSED_SUFFIXES,
    detect,
    search,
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
