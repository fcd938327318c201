import { describe, expect, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, textBytes } from "../../../test/support/data.js";
import { encoderKernel, FIXED_MEMORY, MODEL_SIZE } from "../src/encoder/kernel.js";
import { lzma2Filter } from "../src/index.js";
import { encode } from "./support.js";

describe("an encoder that is told to pause after every step", () => {
  it.each([
    ["trees", { preset: 6, dict_size: 1 << 18 }],
    ["rows", { preset: 0 }],
  ])("does at most a batch in each, and writes the same bytes, with %s", (_, options) => {
    const input = textBytes(800_000);
    let asked = 0;
    const encoder = lzma2Filter.encoder.create(options, { scheduler: { shouldPause: () => asked++ > 0 } });
    const parts = [];
    const io = { input, inputPos: 0, output: new Uint8Array(1 << 16), outputPos: 0 };
    let [encoded, longestStep] = [0, 0];
    for (let isDone = false; !isDone; [asked, io.outputPos] = [0, 0]) {
      isDone = encoder.code(io, "finish");
      parts.push(io.output.slice(0, io.outputPos));
      longestStep = Math.max(longestStep, io.inputPos - encoder.backlog.input - encoded);
      encoded = io.inputPos - encoder.backlog.input;
    }
    encoder.dispose();
    expect(longestStep).toBeLessThan(17 << 10);
    expectBytes(concat(...parts), encode({ id: "lzma2", ...options }, input));
  });
});

it("the host leaves room for the kernel's own layout", () => {
  const { exports } = encoderKernel.shared;
  expect(exports.modelSize()).toBeLessThanOrEqual(MODEL_SIZE);
  expect(exports.literalsAddress() + (64 << 10)).toBeLessThanOrEqual(FIXED_MEMORY);
});
