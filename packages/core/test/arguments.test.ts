import { runInNewContext } from "node:vm";
import { compressSync, createEncoder, decompressSync, LzmaError } from "@xzkit/core";
import { expect, it, vi } from "vitest";
import { drive, errorOf } from "../../../test/support/coding.js";
import { buffers, bytes, raw, toyRegistry } from "./toys.js";

it.each([
  [{ memLimit: 1 }, "options.memLimit: unknown option of xzkit; did you mean memlimit?"],
  [{ preset: 10 }, 'options.preset: expected 0 to 9, or "0e" to "9e", or "best", got 10'],
  [{ threads: -1 }, "options.threads: expected a whole number of at least 0, or Infinity, got -1"],
  [{ signal: {} }, "options.signal: expected an AbortSignal, got an object"],
  [{ format: "Toy" }, 'options.format: no encoder is registered for "Toy"; did you mean toy?'],
  [{ check: "md5" }, 'options.check: no check is registered as "md5"'],
  [{ format: "raw" }, "options.filters: the raw format needs a filter chain"],
  [{ format: "raw", filters: "runs", blockSize: 9 }, "options.blockSize: the raw format has no Blocks"],
  [{ preset: 1, filters: "runs" }, "Give preset or filters, not both; a filter in the chain can take its own preset"],
])("refuses the options %j", (options, message) => {
  const error = errorOf(() => compressSync("", { registry: toyRegistry(), ...options }));
  expect(error).toMatchObject({ code: "OPTIONS", message });
});

it("refuses a level in place of the options", () => {
  expect(errorOf(() => compressSync("", 6)).message).toBe("options: expected an object, got 6");
});

it.each([
  ["a string", "é"],
  ["a Buffer", Buffer.from("é")],
  ["an ArrayBuffer", bytes(0xc3, 0xa9).buffer],
  ["a DataView of a part", new DataView(bytes(0, 0xc3, 0xa9, 0).buffer, 1, 2)],
  ["a wider view", new Uint16Array(bytes(0xc3, 0xa9).buffer)],
  ["a buffer of another realm", runInNewContext("Uint8Array.of(0xc3, 0xa9).buffer")],
])("compresses %s", (_, input) => {
  expect(compressSync(input, raw("runs"))).toEqual(bytes(1, 0xc3, 1, 0xa9, 0));
});

it.each([["text"], [[0]], [5], [null]])("refuses to decompress %j", (input) => {
  expect(errorOf(() => decompressSync(input, raw("runs"))).code).toBe("USAGE");
});

it("refuses a malformed step, and is none the worse for it", () => {
  const encoder = createEncoder(raw("runs"));
  expect(errorOf(() => encoder.code(undefined, "run")).code).toBe("USAGE");
  expect(errorOf(() => encoder.code({ ...buffers(bytes()), inputPos: 1 }, "run")).code).toBe("USAGE");
  expect(errorOf(() => encoder.code(buffers(bytes()), "flush")).message).toContain('got "flush"');
  expect(drive(encoder, bytes(7))).toEqual(bytes(1, 7, 0));
});

it("recognises the errors of a second copy of the core, and no others", async () => {
  vi.resetModules();
  const copy = await import("../src/base/errors.js");
  class Special extends LzmaError {}
  expect(copy.LzmaError).not.toBe(LzmaError);
  expect(new copy.LzmaError("CHECK", "") instanceof LzmaError).toBe(true);
  expect(new Error() instanceof LzmaError).toBe(false);
  expect(new LzmaError("CHECK", "") instanceof Special).toBe(false);
});
