import { describe, expect, it } from "vitest";
import { errorOf, expectBytes } from "./support/coding.js";
import { randomBytes, textBytes } from "./support/data.js";
import { has, xz } from "./support/tools.js";
import { xzkit } from "./support/workers.js";

const { compressSync, decompress, decompressSync, defaultRegistry, deltaFilter, lzma2Filter } = xzkit;

/** A registry whose LZMA2 counts its decoders. */
function counting() {
  const record = { made: 0 };
  const create = (options, context) => {
    record.made++;
    return lzma2Filter.decoder.create(options, context);
  };
  const registry = defaultRegistry
    .child()
    .registerFilter({ ...lzma2Filter, decoder: { ...lzma2Filter.decoder, create } });
  return { record, registry };
}

describe.skipIf(!has("xz"))("a run of tiny Blocks", () => {
  const text = textBytes(400_000);

  it.each([
    ["in one call", decompressSync],
    ["with workers at hand", decompress],
  ])("shares a decoder, also with a large Block behind it: %s", async (_, decode) => {
    const { record, registry } = counting();
    const file = xz(["-0", "-T1", `--block-list=${Array(200).fill(300)},0`], text);
    expectBytes(await decode(file, { registry }), text);
    expect(record.made).toBeLessThanOrEqual(3);
  });

  it("follows a change of filters", () => {
    const streams = [[], [], [], ["--delta"], ["--delta"], ["--delta"], []].map((filters, index) =>
      xz([...filters, "--lzma2=preset=0"], text.subarray(index * 100, (index + 1) * 100)),
    );
    expectBytes(decompressSync(Buffer.concat(streams)), text.subarray(0, 700));
  });

  it("gives no Block the dictionary of the one before", () => {
    const noise = randomBytes(200);
    const file = Buffer.from(xz(["-0", "-T1", "--block-size=40"], noise));
    // The last Block is one stored chunk, whose control byte no longer resets the dictionary.
    file[file.indexOf(noise.subarray(160)) - 3] = 0x02;
    expect(errorOf(() => decompressSync(file)).message).toMatch(/^Block 5: .* does not reset the dictionary/);
  });
});

describe("a file with the filters of the last one", () => {
  it("is decoded by its own registry's", () => {
    const file = compressSync("hello");
    const { record, registry } = counting();
    for (const options of [{}, { registry }, {}]) decompressSync(file, options);
    expect(record.made).toBe(1);
  });

  it("has a stranger's properties decoded again", () => {
    let reads = 0;
    const properties = { encode: () => Uint8Array.of(0), decode: () => ({ dist: ++reads }) };
    const filter = { ...deltaFilter, id: 0x3f01n, name: "moody", isStandard: false, properties };
    const registry = defaultRegistry.child().registerFilter(filter);
    const file = compressSync("a", { registry, filters: "moody lzma2" });
    const before = reads;
    for (let count = 0; count < 3; count++) decompressSync(file, { registry });
    expect(reads - before).toBe(3);
  });
});
