import { compressSync, decompressSync } from "@xzkit/core";
import { describe, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, mixedBytes, textBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { packedBy7zip, raw } from "./support.js";

describe.skipIf(!has("7zz"))("a model whose memory fills", () => {
  const cases = [2, 3, 6, 12, 32].flatMap((order) => [65_540, 300_000, 2 << 20].map((mem) => [order, mem]));

  it.each(cases)("restarts where 7-Zip's does, at order %i in %i bytes", (order, mem) => {
    const data = concat(mixedBytes(700_000, order + mem), textBytes(300_000, order));
    const packed = packedBy7zip(data, { order, mem });
    const options = raw({ order, mem, size: data.length });
    expectBytes(compressSync(data, options), packed);
    expectBytes(decompressSync(packed, options), data);
  });
});
