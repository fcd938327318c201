import { formatFilters, parseFilters, parseSize } from "@xzkit/core";
import { expect, it } from "vitest";
import * as z from "zod/mini";
import { errorOf } from "../../../test/support/coding.js";
import { add, odd, runs, toyRegistry } from "./toys.js";

const options = { registry: toyRegistry(odd(() => {}, { options: z.strictObject({ value: z.unknown() }) })) };

it.each([
  "add:amount=3 runs:preset=9e,dict=64MiB",
  "--add=amount=3 --runs=preset=9e,dict=65536k",
  "  add:amount=0x3,--runs:longest=1,preset=9e,,dict_size=64M ",
])("reads %j", (text) => {
  expect(parseFilters(text, options)).toEqual([
    { id: add.id, amount: 3 },
    { id: runs.id, preset: "9e", dict_size: 64 << 20 },
  ]);
});

it("reads a bare preset as the chain of the default format", () => {
  expect(parseFilters("-6e", options)).toEqual([{ id: runs.id, preset: "6e" }]);
});

it.each([
  ["", "a chain has 1 to 4 filters, got 0"],
  ["runs:longest", 'filters[0]: expected option=value, got "longest"'],
  ["add:id=66 runs", 'expected option=value, got "id=66"'],
  ["add run", 'filters[1]: no filter is registered as "run"; did you mean runs?'],
  ["runs:dict=1TiB", 'filters[0].dict_size: expected a number, got "1TiB"'],
  ["runs:__proto__=1", "unknown option of runs"],
  [7, "Expected a filter string, got 7"],
])("refuses %j", (text, message) => {
  expect(errorOf(() => parseFilters(text, options)).message).toContain(message);
});

it("writes the preset first, short names and sizes with units", () => {
  const chain = [{ id: "swap" }, { id: "runs", dict_size: 3 << 19, preset: 1 }];
  expect(formatFilters(chain, options)).toBe("swap runs:preset=1,longest=254,dict=1536KiB");
});

it.each([0, -2048, 1.5, 2 ** 40, true, "word"])("writes %o so that it reads back", (value) => {
  expect(parseFilters(formatFilters([{ id: "odd", value }], options), options)[0].value).toBe(value);
});

it.each(["a b", "a,b", "12", 1e-9, 5n, new Uint8Array(1)])("refuses to write %o, which would not", (value) => {
  expect(errorOf(() => formatFilters([{ id: "odd", value }], options)).message).toContain("cannot hold");
});

it("takes every size suffix as a power of 1024", () => {
  expect(["7", "2k", "2KB", "2Mi", "2GiB"].map(parseSize)).toEqual([7, 2048, 2048, 2 ** 21, 2 ** 31]);
  expect(["", "k", "1.5M", "-1", "1 k"].map(parseSize)).toEqual(Array(5).fill(undefined));
});
