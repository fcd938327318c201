import { checkFilter } from "@xzkit/testing";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { copying, xor } from "./toys.js";

/** The options that the filter's coders are made with. */
async function drawn(options, hints = {}, memusage = () => 0) {
  const seen = [];
  function create(given) {
    seen.push(given);
    return copying();
  }
  const filter = { ...xor, options, properties: undefined, encoder: undefined, decoder: { memusage, create } };
  await checkFilter(filter, { seed: 1, runs: 40, maxSize: 4, unstored: Object.keys(options.shape), ...hints });
  return seen;
}

const valuesOf = async (...args) => new Set((await drawn(...args)).map(({ value }) => value));

describe("options are drawn", () => {
  it.each([
    ["bounds and multiples", z.int().gt(0).lt(12).multipleOf(4), [4, 8]],
    ["the checks of zod/mini", mini.optional(mini.int().check(mini.gte(-1), mini.lte(1))), [undefined, -1, 0, 1]],
    ["enums and defaults", z.enum(["a", "b"]).default("b"), ["a", "b"]],
    ["unions", z.union([z.literal([1, 2]), z.boolean()]).nullable(), [1, 2, true, false, null]],
    ["bigints", z.bigint().min(5n).max(6n), [5n, 6n]],
    ["patterns", z.string().regex(/^x[01]$/), ["x0", "x1"]],
    ["transforms", z.array(z.literal("a")).min(1).max(2).transform(String), ["a", "a,a"]],
    ["refinements", z.uint32().refine((value) => value === 1 || value === 3), [1, 3]],
    ["custom tests", z.custom((value) => value === 8), [8]],
  ])("from %s", async (_, value, expected) => {
    expect(await valuesOf(z.object({ value }))).toEqual(new Set(expected));
  });

  it("from all of a wide range that fits the memory budget", async () => {
    const values = await valuesOf(z.object({ value: z.uint32() }), { memoryBudget: 1e6 }, ({ value }) => value);
    expect(Math.min(...values)).toBeLessThan(10);
    expect(Math.max(...values)).toBeGreaterThan(1e5);
    expect(Math.max(...values)).toBeLessThanOrEqual(1e6);
  });

  it("from the author's lists and arbitraries, at any depth", async () => {
    const schema = z.object({ value: z.string(), inner: z.object({ count: z.int() }) });
    const seen = await drawn(schema, { runs: 2, generators: { value: ["x"], "inner.count": fc.constant(9) } });
    expect(seen[0]).toEqual({ value: "x", inner: { count: 9 } });
  });

  it("to suit the author's data", async () => {
    const hints = { data: [new Uint8Array(99)], adapt: (_, data) => ({ value: data.length }) };
    expect(await valuesOf(z.object({ value: z.int() }), hints)).toContain(99);
  });
});

describe("checkFilter says what it needs", () => {
  const plain = z.object({ value: z.int() });
  it.each([
    ["for an option that it cannot guess", z.object({ day: z.date().optional() }), {}, /generators: \{ "day"/],
    ["for options that never agree", plain.refine(() => false), {}, /generators or adapt/],
    ["for a generator of no option", plain, { generators: { valve: [1] } }, /generators.valve: .* no such option/],
    ["for an empty generator", plain, { generators: { value: [] } }, /expected a list of values/],
    ["for a budget that nothing fits", plain, { memoryBudget: 1 }, /memoryBudget of 1 B/],
    ["for no runs", plain, { runs: 0 }, /options.runs: expected an integer/],
    ["for a misspelt option", plain, { numRuns: 5 }, /options.numRuns: unknown option/],
  ])("%s", (_, schema, hints, message) => expect(drawn(schema, hints, () => 2)).rejects.toThrow(message));
});
