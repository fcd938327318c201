import { compressSync, createDecoder, createEncoder, createRegistry, decompressSync } from "@xzkit/core";
import { xz } from "../../../test/support/tools.js";
import { lzma1Filter, lzma2Filter } from "../src/index.js";

export const registry = createRegistry();
registry.registerFilter(lzma2Filter);
registry.registerFilter(lzma1Filter);

/** Options for raw data through one filter, given as a dict or as one of xz's strings. */
export const raw = (filter) => ({ registry, format: "raw", filters: typeof filter === "string" ? filter : [filter] });

export const encode = (filter, data) => compressSync(data, raw(filter));
export const decode = (filter, data) => decompressSync(data, raw(filter));
export const encoderOf = (filter) => createEncoder(raw(filter));
export const decoderOf = (filter) => createDecoder(raw(filter));

const flagOf = (filter) => `--${filter.replace(":", "=")}`;
export const xzEncode = (filter, data) => xz(["-Fraw", flagOf(filter)], data);
export const xzDecode = (filter, data) => xz(["-d", "-Fraw", flagOf(filter)], data);

/** The control byte and the sizes of each chunk of LZMA2 data. */
export function chunksOf(data) {
  const view = new DataView(data.buffer, data.byteOffset);
  const chunks = [];
  for (let at = 0; at < data.length && data[at] !== 0; ) {
    const isStored = data[at] < 0x80;
    const size = (isStored ? 0 : (data[at] & 0x1f) << 16) + view.getUint16(at + 1) + 1;
    const control = isStored ? data[at] : data[at] & 0xe0;
    chunks.push({ control, size });
    at += isStored ? 3 + size : (control >= 0xc0 ? 6 : 5) + view.getUint16(at + 3) + 1;
  }
  return chunks;
}
