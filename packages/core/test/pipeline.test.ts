import { createDecoder, createEncoder, inPlace } from "@xzkit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, randomBytes } from "../../../test/support/data.js";
import { bytes, raw } from "./toys.js";

/** What "add swap add runs:longest=1" makes, worked out without any coder. */
function expectedOf(data) {
  const swapped = Array.from(data, (byte, index) => data[index ^ 1] ?? byte);
  return Uint8Array.from([...swapped.flatMap((byte) => [1, byte + 2]), 0]);
}

describe("a chain of four filters", () => {
  const options = raw("add swap add runs:longest=1");

  it("gives the same bytes for any split, and its decoder stops at the end of the stream", () => {
    const size = fc.integer({ min: 1, max: 9 });
    const property = fc.property(fc.uint8Array({ maxLength: 40 }), size, size, (data, inputSize, outputSize) => {
      const packed = expectedOf(data);
      expect(drive(createEncoder(options), data, { inputSize, outputSize })).toEqual(packed);
      const result = tryDrive(createDecoder(options), concat(packed, [7, 7, 7]), { inputSize, outputSize });
      expect(result).toEqual({ output: data, consumed: packed.length, error: undefined });
    });
    fc.assert(property, { seed: 1 });
  });

  it("carries more than the buffers between its filters hold", () => {
    const data = randomBytes(140_001);
    const packed = expectedOf(data);
    expectBytes(drive(createEncoder(options), data), packed);
    expectBytes(drive(createDecoder(options), packed), data);
  });
});

describe("a chain whose data fails", () => {
  it.each([1, 64])("hands over the bytes before the damage, with %i bytes of room", (outputSize) => {
    const { output, error } = tryDrive(createDecoder(raw("add runs")), bytes(3, 8, 255, 1), { outputSize });
    expect(output).toEqual(bytes(7, 7, 7));
    expect(error).toMatchObject({ code: "CORRUPT", offset: 3, message: "A run is too long (offset 3)" });
  });

  it.each([1, 64])("hands over held-back bytes when it is cut short, with %i bytes of room", (outputSize) => {
    const { output, error } = tryDrive(createDecoder(raw("swap swap runs")), bytes(3, 8), { outputSize });
    expect(output).toEqual(bytes(8, 8, 8));
    expect(error).toMatchObject({ code: "TRUNCATED", offset: 2 });
  });
});

describe("inPlace", () => {
  it("tells the transform where its bytes start, and passes an unsettled tail through", () => {
    const coder = inPlace({
      lookahead: 3,
      transform(data, position) {
        const settled = data.length & ~3;
        for (let i = 0; i < settled; i++) data[i] = position + i;
        return settled;
      },
    });
    const input = new Uint8Array(11).fill(99);
    expect(drive(coder, input, { inputSize: 3, outputSize: 2 })).toEqual(bytes(0, 1, 2, 3, 4, 5, 6, 7, 99, 99, 99));
    expect(input).toEqual(new Uint8Array(11).fill(99));
  });

  it.each([undefined, {}, { lookahead: -1, transform() {} }])("refuses %o", (spec) => {
    expect(errorOf(() => inPlace(spec)).code).toBe("USAGE");
  });
});
