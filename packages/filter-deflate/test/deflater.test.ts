import { inflateRawSync } from "node:zlib";
import { compressSync, createRegistry } from "@xzkit/core";
import { deflateFilter } from "@xzkit/filter-deflate";
import { deflateRaw } from "pako";
import { expect, it } from "vitest";

const registry = createRegistry().registerFilter(deflateFilter);
const deflate = (data, level) => compressSync(data, { registry, format: "raw", filters: [{ id: "deflate", level }] });
const hex = (bytes) => Buffer.from(bytes).toString("hex");

it.each([1, 6, 9])("writes at level %i what a new stream would, whatever came before", (level) => {
  let seed = 1;
  const next = () => (seed = (seed * 48_271) % 0x7fff_ffff);
  // With few letters, the last three bytes have many matches to choose from.
  for (const size of [70_000, ...Array.from({ length: 300 }, () => next() % 400)]) {
    const data = Uint8Array.from({ length: size }, () => 97 + (next() % 4));
    const packed = deflate(data, level);
    expect(hex(inflateRawSync(packed))).toBe(hex(data));
    if (size < 400) expect(hex(packed)).toBe(hex(deflateRaw(data, { level, legacyHash: false })));
  }
});
