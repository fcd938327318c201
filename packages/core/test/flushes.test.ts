import { createEncoder } from "@xzkit/core";
import { expect, it } from "vitest";
import { drive, errorOf } from "../../../test/support/coding.js";
import { buffers, bytes, raw, toyRegistry } from "./toys.js";

it.each(["sync-flush", "full-flush"])("brings out everything so far on a %s, and goes on", (action) => {
  const encoder = createEncoder(raw("add add runs"));
  expect(drive(encoder, bytes(1, 1), { action: "run" })).toEqual(bytes());
  expect(drive(encoder, bytes(1), { action, outputSize: 1 })).toEqual(bytes(3, 3));
  expect(drive(encoder, bytes(), { action })).toEqual(bytes());
  expect(drive(encoder, bytes(1))).toEqual(bytes(1, 3, 0));
  expect(encoder).toMatchObject({ bytesIn: 4, bytesOut: 5 });
});

it("names a filter that cannot flush", () => {
  expect(errorOf(() => createEncoder(raw("swap runs")).code(buffers(bytes(1)), "sync-flush"))).toMatchObject({
    code: "UNSUPPORTED",
    message: "The filter swap cannot flush before the end of its stream",
  });
});

it("wants a flush completed before anything else", () => {
  const encoder = createEncoder(raw("runs"));
  expect(encoder.code(buffers(bytes(1), 1), "sync-flush")).toBe(false);
  expect(errorOf(() => encoder.updateFilters("runs")).code).toBe("USAGE");
  expect(errorOf(() => encoder.code(buffers(bytes()), "run")).message).toContain('Repeat "sync-flush"');
});

it("takes no input after the end", () => {
  const encoder = createEncoder(raw("runs"));
  drive(encoder, bytes());
  expect(encoder.code(buffers(bytes()), "finish")).toBe(true);
  expect(errorOf(() => encoder.code(buffers(bytes(1)), "run")).message).toContain("takes no more input");
});

it("changes options right after a flush, and survives changes that it refuses", () => {
  const encoder = createEncoder(raw("add runs"));
  const refusal = (filters) => errorOf(() => encoder.updateFilters(filters)).message;
  drive(encoder, bytes(1), { action: "run" });
  expect(refusal("add runs:longest=2")).toContain("only right after a flush");
  drive(encoder, bytes(), { action: "sync-flush" });
  expect(refusal("runs")).toContain("the filters themselves cannot change");
  expect(refusal("add:amount=2 runs")).toContain("these options of add cannot change");
  encoder.updateFilters("add runs:longest=2");
  expect(drive(encoder, bytes(1, 1, 1))).toEqual(bytes(2, 2, 1, 2, 0));
});

it("says so when a format cannot change filters", () => {
  expect(errorOf(() => createEncoder({ registry: toyRegistry() }).updateFilters("runs")).code).toBe("UNSUPPORTED");
});
