import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, mixedBytes, randomBytes, seeded, textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { chunksOf, decoderOf, encoderOf, xzDecode } from "./support.js";

const flush = (encoder, data) => drive(encoder, data, { action: "sync-flush" });

describe("a sync flush", () => {
  it.each(["preset=1", "preset=6", "mf=bt2,nice=273", "mode=fast,mf=bt4"])(
    "makes all input decodable with %s",
    (options) => {
      const filter = `lzma2:${options},dict=64KiB`;
      const [encoder, decoder] = [encoderOf(filter), decoderOf(filter)];
      // Few distinct bytes, so that many comparisons run into the end of what has come.
      const data = concat(
        mixedBytes(40_000),
        textBytes(60_000).map((byte) => byte & 1),
      );
      const next = seeded(3);
      for (let start = 0; start < data.length; ) {
        const piece = data.subarray(start, start + (next() % (next() % 4 ? 40 : 2000)));
        expectBytes(drive(decoder, flush(encoder, piece), { action: "run" }), piece);
        start += piece.length;
      }
    },
  );

  it("keeps the dictionary", () => {
    const encoder = encoderOf("lzma2");
    const text = textBytes(20_000);
    expect(flush(encoder, text).length).toBeGreaterThan(5000);
    expect(flush(encoder, text).length).toBeLessThan(150);
  });

  it.skipIf(!has("xz")).each([1, 4, 6])("keeps the dictionary while the tables grow, at preset %i", (preset) => {
    const first = randomBytes(10_000);
    const pieces = [first, ...[70_000, 200_000, 700_000].map((size) => concat(textBytes(size).fill(32, 5000), first))];
    const flushedBy = (inputSize) => {
      const encoder = encoderOf(`lzma2:preset=${preset},dict=2MiB`);
      const parts = pieces.map((piece) => drive(encoder, piece, { action: "sync-flush", inputSize }));
      return [...parts, drive(encoder, new Uint8Array())];
    };
    const parts = flushedBy(Infinity);
    for (const part of parts.slice(1)) expect(part.length).toBeLessThan(4000);
    expectBytes(xzDecode("lzma2:dict=2MiB", concat(...parts)), concat(...pieces));
    expectBytes(concat(...flushedBy(3001)), concat(...parts));
  });

  it("writes nothing when nothing has come", () => {
    expect(flush(encoderOf("lzma2"), new Uint8Array())).toHaveLength(0);
  });

  it("is refused by LZMA1", () => {
    expect(errorOf(() => flush(encoderOf("lzma1"), textBytes(10))).code).toBe("UNSUPPORTED");
  });
});

describe("new options after a flush", () => {
  it.skipIf(!has("xz"))("change lc, lp and pb in a way that xz follows", () => {
    const encoder = encoderOf("lzma2");
    const [first, second] = [textBytes(10_001), textBytes(10_000, 2)];
    const head = flush(encoder, first);
    encoder.updateFilters("lzma2:lc=1,lp=3,pb=4");
    const tail = drive(encoder, second);
    expect(chunksOf(tail)[0].control).toBe(0xc0);
    expect(tail[5]).toBe((4 * 5 + 3) * 9 + 1);
    expectBytes(xzDecode("lzma2", concat(head, tail)), concat(first, second));
  });

  it("cannot change the dictionary", () => {
    const encoder = encoderOf("lzma2");
    flush(encoder, textBytes(100));
    expect(errorOf(() => encoder.updateFilters("lzma2:dict=1MiB")).code).toBe("OPTIONS");
  });
});
