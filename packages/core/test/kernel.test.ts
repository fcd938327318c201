import { Kernel, substituteKernel } from "@xzkit/core";
import { expect, it } from "vitest";
import { pack } from "../../../scripts/kernels/packed.js";
import { errorOf } from "../../../test/support/coding.js";
import { randomBytes } from "../../../test/support/data.js";
import { binaryOf } from "../src/contract/kernel-code.js";

// (module (memory (export "memory") 0 2))
const WASM = {
  name: "tiny",
  hex: "0061736d 01000000  05 04 01 010002  07 0A 01 066d656d6f7279 0200".replaceAll(" ", ""),
};

it("gives each live coder its own memory, and reuses an idle one", () => {
  const kernel = new Kernel(WASM);
  const [first, second] = [kernel.acquire(), kernel.acquire()];
  expect(new Set([first, second, kernel.shared, kernel.shared].map(({ exports }) => exports.memory)).size).toBe(3);
  kernel.release(first);
  expect(kernel.acquire()).toBe(first);
  expect(kernel.acquire()).not.toBe(first);
});

it("keeps only a few idle instances", () => {
  const kernel = new Kernel(WASM);
  const acquireMany = () => Array.from({ length: 20 }, () => kernel.acquire());
  const used = acquireMany();
  for (const instance of used) kernel.release(instance);
  expect(acquireMany().filter((instance) => used.includes(instance))).toHaveLength(8);
});

it("grows memory by pages, keeps its bytes, and reports a refusal", () => {
  const instance = new Kernel(WASM).acquire();
  instance.reserve(1);
  instance.bytes[0] = 7;
  instance.reserve(65537);
  expect([instance.bytes.length, instance.bytes[0]]).toEqual([131072, 7]);
  expect(errorOf(() => instance.reserve(131073)).code).toBe("MEMLIMIT");
});

it("compiles on first use, and names the way out if it cannot", () => {
  const kernel = new Kernel({ name: "broken", hex: "000000" });
  expect(errorOf(() => kernel.acquire()).message).toMatch(/WebAssembly cannot start here.*"xzkit\/no-wasm"/);
});

it("takes its instances from a substitute, without compiling", () => {
  const kernel = new Kernel({ name: "substituted", hex: "000000" });
  const exports = { memory: { buffer: new ArrayBuffer(0), grow: () => 0 } };
  substituteKernel("substituted", () => exports);
  expect(kernel.acquire().exports).toBe(exports);
});

it.each([
  ["every byte", randomBytes(20_000)],
  ["a local whose number looks like an access", Uint8Array.of(0x20, 0x21, 0x22, 0x20, 0x6a)],
  ["an access at the very end", Uint8Array.of(0, 0x20)],
])("unpacks what the build packs: %s", (_, binary) => {
  expect(binaryOf({ name: "any", ...pack(binary) })).toEqual(new Uint8Array(binary));
});
