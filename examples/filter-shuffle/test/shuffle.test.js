import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkFilter } from "@xzkit/testing";
import { compressSync, decompressSync, registerFilter } from "xzkit";
import { shuffleFilter } from "xzkit-filter-shuffle";

registerFilter(shuffleFilter);

const bytesOf = (text) => new TextEncoder().encode(text);

test("keeps the contract, and reads known streams", () =>
  checkFilter(shuffleFilter, {
    runs: 20,
    samples: [
      { options: { width: 3, order: 0 }, decoded: bytesOf("abcABC12"), encoded: bytesOf("aAbBcC12") },
      { options: { width: 2, order: 0, records: 3 }, decoded: bytesOf("a1b2c3d4e5f"), encoded: bytesOf("abc123de45f") },
      // 0x00ff, 0x0101 and 0x0100 differ by 0x00ff, 2 and -1, which the bias makes 0x817f, 0x8082 and 0x807f.
      {
        options: { width: 2, order: 1 },
        decoded: Uint8Array.of(0xff, 0x00, 0x01, 0x01, 0x00, 0x01),
        encoded: Uint8Array.of(0x7f, 0x82, 0x7f, 0x81, 0x80, 0x80),
      },
    ],
  }));

test("is chosen for an array of floats, with their width and a high order for smooth ones", () => {
  const floats = Float64Array.from({ length: 20_000 }, (_, index) => 20 + Math.sin(index / 500));
  const chosen = compressSync(floats, { filters: "auto" });
  assert.deepEqual(chosen, compressSync(floats, { filters: "shuffle:width=8,order=4 lzma2" }));
  assert.deepEqual(decompressSync(chosen), new Uint8Array(floats.buffer));
});

test("is not suggested for text", () => {
  const block = readFileSync(new URL("../LICENSE", import.meta.url));
  assert.deepEqual(shuffleFilter.suggest({ block, fileStart: block, isThorough: false }), []);
});
