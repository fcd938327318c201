import { describe, expect, it } from "vitest";
import * as z from "zod";
import {
  compress,
  compressSync,
  createRegistry,
  decompress,
  decompressSync,
  defaultRegistry,
  defineFilter,
  FILTER_LZMA2,
  inPlace,
  listFilters,
  registerFilter,
} from "../packages/bundle/src/index.js";
import { errorOf, expectBytes } from "./support/coding.js";
import { hex, textBytes } from "./support/data.js";
import { has, xz } from "./support/tools.js";

const half = {
  memusage: () => 64 << 10,
  create: ({ key }) =>
    inPlace({
      transform(bytes) {
        for (let i = 0; i < bytes.length; i++) bytes[i] ^= key;
        return bytes.length;
      },
    }),
};

// The .xz format leaves IDs that start with 0x3f to anyone. They fill all nine bytes of its 63-bit integers.
const xor = defineFilter({
  id: 0x3f1a2b3c4d5e0001n,
  name: "xor",
  role: "transform",
  options: z.strictObject({ key: z.int().min(0).max(255).default(0x5a) }),
  properties: { encode: ({ key }) => Uint8Array.of(key), decode: (bytes) => ({ key: bytes[0] }) },
  encoder: half,
  decoder: half,
});

/** The standard plug-ins, as a program that never heard of the filter has them. */
const unaware = createRegistry();
for (const filter of listFilters()) unaware.registerFilter(filter);
for (const container of defaultRegistry.containers()) unaware.registerContainer(container);
for (const check of defaultRegistry.checks()) unaware.registerCheck(check);

registerFilter(xor);

const data = textBytes(50_000);
const scrambled = data.map((byte) => byte ^ 7);
const lzma2 = { id: FILTER_LZMA2, preset: 1 };
const filters = [{ id: xor.id, key: 7 }, lzma2];

describe("a stranger's filter in a raw chain", () => {
  it("runs before the compressor, and is undone after it", () => {
    const packed = compressSync(data, { format: "raw", filters });
    expectBytes(decompressSync(packed, { format: "raw", filters: [lzma2] }), scrambled);
    expectBytes(decompressSync(packed, { format: "raw", filters: "xor:key=7 lzma2:preset=1" }), data);
  });

  it.skipIf(!has("xz"))("agrees with xz on the data between the filters", () => {
    const rawLzma2 = ["--format=raw", "--lzma2=preset=1"];
    expectBytes(xz(["-d", ...rawLzma2], compressSync(data, { format: "raw", filters })), scrambled);
    expectBytes(decompressSync(xz(rawLzma2, scrambled), { format: "raw", filters }), data);
  });

  it("has its options checked by its own schema", () => {
    const message = "filters[0].key: expected at most 255, got 256";
    expect(errorOf(() => compressSync(data, { filters: "xor:key=256 lzma2" })).message).toBe(message);
  });
});

describe("a stranger's filter in .xz", () => {
  it("is stored with its ID and properties, so that decoding needs no options", () => {
    const file = compressSync(data, { filters });
    // Its Filter Flags: the ID in groups of seven bits from the lowest, the size of the properties, and the key.
    expect(Buffer.from(file.subarray(12, 48)).includes(hex("81 80 f8 ea c4 e7 8a 8d 3f  01  07"))).toBe(true);
    expectBytes(decompressSync(file), data);
  });

  it("works between standard filters, over many Blocks, whatever the threads", async () => {
    const options = { filters: [{ id: "x86" }, { id: "xor" }, { id: "delta" }, lzma2], blockSize: 8192 };
    const file = await compress(data, { ...options, threads: 2 });
    expectBytes(file, compressSync(data, options));
    expectBytes(await decompress(file, { threads: 2 }), data);
  });

  it.skipIf(!has("xz"))("makes a file that xz finds well formed but unsupported", () => {
    expect(() => xz(["-d"], compressSync(data, { filters }))).toThrow("Unsupported options");
  });
});

describe("without the filter", () => {
  const advice = "Filter 0x3f1a2b3c4d5e0001 is not registered: import its package and pass it to registerFilter()";

  it("decoding .xz names the missing ID", () => {
    const file = compressSync(data, { filters });
    const error = errorOf(() => decompressSync(file, { registry: unaware }));
    expect(error).toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining(advice) });
  });

  it("a raw chain names the missing ID", () => {
    const error = errorOf(() => decompressSync(data, { format: "raw", filters, registry: unaware }));
    expect(error).toMatchObject({ code: "OPTIONS", message: `filters[0].id: ${advice}` });
  });
});

it("a preset uses the compressor that the registry has now, whatever an earlier call used", () => {
  const registry = defaultRegistry.child();
  compressSync(data, { registry });
  registry.registerFilter({ ...registry.findFilter("lzma2"), encoder: undefined });
  expect(() => compressSync(data, { registry })).toThrow("The filter lzma2 has no encoder");
  expectBytes(decompressSync(compressSync(data)), data);
});
