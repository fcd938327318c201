import { Kernel } from "@xzkit/core";
import { expect, it } from "vitest";
import "../packages/bundle/src/no-wasm.js";

// Pages that are never touched cost nothing, so this needs addresses rather than memory.
it("the JavaScript kernels reach unaligned addresses beyond 2 GiB", () => {
  const delta = new Kernel({ name: "filter-delta/delta", hex: "" }).acquire();
  const at = 2 ** 31 + 101;
  delta.reserve(at + 1000);
  delta.bytes.set([1, 2, 3, 4], at);
  delta.exports.decode(at, at + 500, 4, 1);

  const sha256 = [0, at].map((start) => {
    const { exports } = new Kernel({ name: "container-xz/sha256", hex: "" }).acquire();
    exports.memory.grow(Math.ceil((start + 4096) / 65536));
    const memory = new Uint8Array(exports.memory.buffer);
    memory.set(
      Array.from({ length: 64 }, (_, index) => index),
      start + 1024,
    );
    exports.compress(start + 1024, start + 1088);
    return Buffer.from(memory.subarray(0, 32)).toString("hex");
  });
  expect([...delta.bytes.subarray(at + 500, at + 504)]).toEqual([1, 3, 6, 10]);
  expect(sha256[0]).toMatch(/[^0]/);
  expect(sha256[1]).toBe(sha256[0]);
});
