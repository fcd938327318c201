import { registerCodec } from "@zip.js/zip.js";
import { CompressStream, DecompressStream, defaultRegistry } from "xzkit";
import { bz2Container, bzip2Filter } from "xzkit/bzip2";

/** The numbers that ZIP gives these methods. */
export const METHODS = { bzip2: 12, lzma: 14, xz: 95 };

const registry = defaultRegistry.child().registerFilter(bzip2Filter).registerContainer(bz2Container);

const CODECS = [
  {
    compressionMethod: METHODS.bzip2,
    format: "bz2",
    versionNeeded: 46,
    toWrite: (preset) => ({ preset }),
  },
  {
    compressionMethod: METHODS.lzma,
    format: "zip-lzma",
    versionNeeded: 63,
    // zip.js does not set the entry's flag that announces an end marker, so there must be none.
    toWrite: (preset) => ({ filters: [{ id: "lzma1", preset, end_marker: false }] }),
    // Without a marker, only the archive knows where the data ends.
    toRead: (size) => ({ filters: [{ id: "lzma1", size }] }),
  },
  {
    compressionMethod: METHODS.xz,
    format: "xz",
    versionNeeded: 20,
    // The entry has a CRC of its own.
    toWrite: (preset) => ({ preset, check: "none" }),
  },
];

/** Teaches zip.js to read and write entries in LZMA, xz and bzip2. */
export function registerZipCodecs() {
  for (const { toWrite, toRead, ...codec } of CODECS) {
    registerCodec({
      ...codec,
      CompressionStream: class extends CompressStream {
        constructor(format, { level }) {
          super({ format, registry, ...toWrite(level) });
        }
      },
      DecompressionStream: class extends DecompressStream {
        constructor(format, { uncompressedSize }) {
          super({ format, registry, maxOutputSize: uncompressedSize, ...toRead?.(uncompressedSize) });
        }
      },
    });
  }
}
