import type { Container } from "@xzkit/core";
import { lzipDecodeOnlyContainer } from "./decode-only-container.js";
import { LzipEncoder } from "./encoder.js";

/**
 * The .lz format, named `"lzip"`. It needs the filter LZMA1 and the check CRC32 in the registry. A file is one member,
 * unless `blockSize`, a flush or `updateFilters` starts another.
 */
export const lzipContainer: Container = /* @__PURE__ */ Object.assign({}, lzipDecodeOnlyContainer, {
  encoder: { create: (settings) => new LzipEncoder(settings) },
} satisfies Partial<Container>);
