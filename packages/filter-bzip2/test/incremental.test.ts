import { compress, createDecoder, createEncoder, decompress } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, mixedBytes } from "../../../test/support/data.js";
import { bzip2Filter } from "../src/index.js";
import { decode, decoderOf, encode, encoderOf, HELLO, HELLO_FILE, raw, registry, repeated } from "./support.js";

const data = mixedBytes(300_000, 2);
const file = encode(data, { preset: 1 });

describe("chunking", () => {
  it.each([
    [data.subarray(0, 8000), 1, 1],
    [data, 37, 4099],
    [data, 50_001, 61],
  ])("does not change the bytes (%#)", (input, inputSize, outputSize) => {
    const whole = encode(input, { preset: 1 });
    expectBytes(drive(encoderOf({ preset: 1 }), input, { inputSize, outputSize }), whole);
    expectBytes(drive(decoderOf(), whole, { inputSize, outputSize }), input);
  });

  it.each([1, 3, Infinity])("leaves the input at the end of the stream, in pieces of %d", (inputSize) => {
    const { output, consumed } = tryDrive(createDecoder(raw()), concat(HELLO_FILE, HELLO_FILE), { inputSize });
    expectBytes(output, HELLO);
    expect(consumed).toBe(HELLO_FILE.length);
  });

  it("keeps two decoders apart that take turns", () => {
    const first = decoderOf();
    const start = drive(first, file.subarray(0, 9000), { action: "run" });
    expectBytes(decode(HELLO_FILE), HELLO);
    expectBytes(concat(start, drive(first, file.subarray(9000))), data);
  });

  it("stops a bomb at maxOutputSize", () => {
    const bomb = encode(repeated("a", 3_000_000));
    expect(errorOf(() => decode(bomb, { maxOutputSize: 1000 })).code).toBe("OUTPUT_LIMIT");
  });
});

describe("a flush", () => {
  it("makes all the data so far readable in a .bz2 file", () => {
    const encoder = encoderOf();
    const flushed = drive(encoder, HELLO, { action: "sync-flush", outputSize: 7 });
    expectBytes(decode(flushed), HELLO);
    expect(drive(encoder, new Uint8Array(), { action: "full-flush" })).toHaveLength(0);
    expectBytes(decode(concat(flushed, drive(encoder, HELLO))), concat(HELLO, HELLO));
  });

  it("is refused in raw data", () => {
    expect(errorOf(() => drive(createEncoder(raw()), HELLO, { action: "sync-flush" })).code).toBe("UNSUPPORTED");
  });
});

describe("asynchronous use", () => {
  it("gives the same bytes", async () => {
    expectBytes(await compress(data, { registry, preset: 1 }), file);
    expectBytes(await decompress(file, { registry }), data);
  });

  it.each([
    ["encoder", data, file],
    ["decoder", file, data],
  ])("lets the %s return early when the scheduler asks, and go on", (side, input, expected) => {
    const coder = bzip2Filter[side].create({ level: 1 }, { scheduler: { shouldPause: () => true } });
    const io = { input, inputPos: 0, output: new Uint8Array(data.length), outputPos: 0 };
    expect(coder.code(io, "finish")).toBe(false);
    expect(io.inputPos).toBeLessThan(input.length / 2);
    while (!coder.code(io, "finish"));
    expectBytes(io.output.subarray(0, io.outputPos), expected);
  });
});
