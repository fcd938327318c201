import { compress, compressSync, createDecoder, createEncoder, decompress, decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, mixedBytes, randomBytes, seeded } from "../../../test/support/data.js";
import { Engine, engineMemusage } from "../src/engine.js";
import { raw } from "./support.js";

describe("PPMd under strain", () => {
  it.each([
    [2, 2048],
    [64, 2049],
    [64, 50_003],
  ])("round-trips at order %i in %i bytes", (order, mem) => {
    const data = mixedBytes(20_000, mem);
    expectBytes(decompressSync(compressSync(data, raw({ order, mem })), raw({ order, mem })), data);
  });

  it("reports damage as such, and never as a trap", () => {
    const next = seeded(1);
    for (let round = 0; round < 100; round++) {
      const options = raw({ order: 2 + (next() % 63), mem: 2048 + (next() % 40_000) });
      const packed = compressSync(mixedBytes(1000, round), options);
      packed[next() % packed.length] ^= 1 + (next() % 255);
      const error = errorOf(() => decompressSync(concat(packed, randomBytes(500, round)), options));
      expect(error.code).toMatch(/CORRUPT|TRUNCATED/);
      expect(error.cause).toBeUndefined();
    }
  });

  it("carries into bytes of 0xff that earlier calls held back", () => {
    // What this decodes to encodes to just under the same number, until the last symbols lift it over.
    const target = concat([0, 0x61, 0x80], new Uint8Array(40), randomBytes(20));
    const { output } = tryDrive(createDecoder(raw()), target);
    const packed = drive(createEncoder(raw()), output, { inputSize: 1 });
    expectBytes(packed.subarray(0, 43), target.subarray(0, 43));
  });

  it("is not swayed by what an earlier use left in its memory", () => {
    const model = { order: 5, mem: 40_000 };
    const data = mixedBytes(50_000);
    const [first, ...others] = [0, 0xff, 0x55].map((byte) => {
      const engine = new Engine(model);
      new Uint8Array(engine.exports.memory.buffer, 0, engineMemusage(model)).fill(byte);
      engine.dispose();
      return compressSync(data, raw(model));
    });
    for (const other of others) expectBytes(other, first);
  });

  it("lets the event loop turn in both directions", async () => {
    const data = randomBytes(150_000);
    const turnsDuring = async (work) => {
      let turns = 0;
      const timer = setInterval(() => turns++, 0);
      const result = await work().finally(() => clearInterval(timer));
      expect(turns).toBeGreaterThan(0);
      return result;
    };
    const packed = await turnsDuring(() => compress(data, raw()));
    expectBytes(await turnsDuring(() => decompress(packed, raw())), data);
  });
});
