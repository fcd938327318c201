import { describe, expect, it } from "vitest";
import { drive, expectBytes } from "../../../test/support/coding.js";
import { concat } from "../../../test/support/data.js";
import { bcjFilters } from "../src/index.js";
import { decoder, denseBytes, encoder } from "./support.js";

describe.each(bcjFilters)("$name", (filter) => {
  const data = denseBytes(filter, 6001);
  const filtered = drive(encoder(filter), data);

  it("gives the same bytes for any chunking", () => {
    for (const [inputSize, outputSize] of [
      [1, 1],
      [2, 99],
      [3, 2],
      [7, 99],
      [13, 5],
      [64, 64],
      [69, 999],
    ]) {
      expectBytes(drive(encoder(filter), data, { inputSize, outputSize }), filtered);
      expectBytes(drive(decoder(filter), filtered, { inputSize, outputSize }), data);
    }
  });

  it("loses no byte of an instruction that the end cuts short", () => {
    for (let size = 0; size < 150; size++) {
      const head = data.subarray(0, size);
      expectBytes(drive(decoder(filter), drive(encoder(filter), head)), head);
    }
  });

  it("keeps its state while another coder runs", () => {
    const [coder, other] = [encoder(filter), encoder(filter)];
    const parts = [];
    for (let at = 0; at < data.length; at += 50) {
      parts.push(drive(coder, data.subarray(at, at + 50), { action: at + 50 < data.length ? "run" : "finish" }));
      drive(other, denseBytes(filter, 30, at), { action: "run" });
    }
    expectBytes(concat(...parts), filtered);
  });

  it("cannot sync-flush", () => {
    expect(encoder(filter).canSyncFlush).toBe(false);
  });
});
