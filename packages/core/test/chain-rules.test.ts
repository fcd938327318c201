import { compressSync, createDecoder, PRESET_EXTREME, parsePreset, resolveChain } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import * as classic from "zod";
import * as mini from "zod/mini";
import { errorOf } from "../../../test/support/coding.js";
import { add, odd, raw, runs, toyRegistry } from "./toys.js";

const registry = toyRegistry();

describe("a chain", () => {
  it.each([0x41n, 0x41, "add", "0x41", "65"])("names a filter as %o", (id) => {
    expect(resolveChain([{ id }, { id: "runs" }], registry)[0]).toMatchObject({ filter: add, options: { amount: 1 } });
  });

  it.each([
    [[], "filters: a chain has 1 to 4 filters, got 0"],
    ["add add add add runs", "filters: a chain has 1 to 4 filters, got 5"],
    ["add", "filters[0]: add cannot be last; end the chain with a compressor"],
    ["runs runs", "filters[0]: runs is a compressor, so it must be last"],
    [{ id: "runs" }, "filters: expected an array of filters or a string, got an object"],
    [["runs"], 'filters[0]: expected an object with an id, got "runs"'],
    [[{}], "filters[0].id: expected a filter's ID or name, got undefined"],
    [[{ id: -1 }], "filters[0].id: expected a filter's ID or name, got -1"],
    [[{ id: 1.5 }], "filters[0].id: expected a filter's ID or name, got 1.5"],
    [[{ id: "rusn" }], 'filters[0].id: no filter is registered as "rusn"; the choices are runs, add, swap'],
    [[{ id: "Runs" }], 'filters[0].id: no filter is registered as "Runs"; did you mean runs?'],
    [[{ id: 7 }], "filters[0].id: Filter 0x07 is not registered: import its package and pass it to registerFilter()"],
    [
      [{ id: "add" }, { id: "runs", dictSize: 1 }],
      "filters[1].dictSize: unknown option of runs; did you mean dict_size?",
    ],
    [[{ id: "runs", longest: 255 }], "filters[0].longest: expected at most 254, got 255"],
    [[{ id: "runs", preset: 10 }], 'filters[0].preset: expected 0 to 9, or "0e" to "9e", got 10'],
    [[{ id: "swap", "\x1b[2J": 1 }], "filters[0].\\u001b[2J: unknown option of swap"],
  ])("is refused as %j", (filters, message) => {
    expect(errorOf(() => resolveChain(filters, registry))).toMatchObject({ code: "OPTIONS", message });
  });

  it("loads from JSON, which rounds large IDs", () => {
    expect(resolveChain(JSON.parse('[{"id": 4611686018427387905}]'), registry)[0].filter).toBe(runs);
  });

  it("refuses a rounded ID that fits two filters, or none", () => {
    const crowded = toyRegistry({ ...runs, id: runs.id + 1n, name: "twin" });
    expect(errorOf(() => resolveChain([{ id: 2 ** 62 }], crowded)).message).toContain("could be runs or twin");
    expect(errorOf(() => resolveChain([{ id: 2 ** 61 }], crowded)).message).toContain("matches no registered filter");
  });

  it("names a filter that lacks the half it needs", () => {
    const options = raw("odd", odd(undefined, { encoder: runs.encoder, decoder: undefined }));
    expect(compressSync("", options)).toHaveLength(1);
    expect(errorOf(() => createDecoder(options))).toMatchObject({
      code: "UNSUPPORTED",
      message: "The filter odd has no decoder",
    });
  });
});

describe("a preset", () => {
  it.each([7 | PRESET_EXTREME, 7 + PRESET_EXTREME, "7e"])("is extreme as %o", (preset) => {
    expect(parsePreset(preset)).toEqual({ level: 7, extreme: true });
    expect(resolveChain([{ id: "runs", preset }], registry)[0].options.preset).toBe("7e");
  });

  it.each([-1, 10, 1.5, Number.NaN, 2 ** 32 + 6, 10 | PRESET_EXTREME, "e", "6E", "06", 6n])("is not %o", (preset) => {
    expect(parsePreset(preset)).toBeUndefined();
  });
});

describe.each([
  ["zod", classic],
  ["zod/mini", mini],
])("a schema from %s", (_, z) => {
  const fields = z.strictObject({
    level: z._default(z.int().check(z.gte(1), z.multipleOf(2)), 2),
    mode: z.optional(z.enum(["fast", "slow"])),
    key: z.optional(z.string("expected a passphrase")),
  });
  const resolve = (options, schema = fields) =>
    resolveChain([{ id: "odd", ...options }], toyRegistry(odd(() => {}, { options: schema })))[0].options;

  it("fills in defaults", () => expect(resolve({})).toEqual({ level: 2 }));

  it.each([
    [{ level: 0 }, "level: expected at least 1, got 0"],
    [{ level: 3 }, "level: expected a multiple of 2, got 3"],
    [{ level: 2.5 }, "level: expected an integer, got 2.5"],
    [{ level: "2" }, 'level: expected a number, got "2"'],
    [{ mode: "quick" }, 'mode: expected one of "fast", "slow", got "quick"'],
    [{ key: 1 }, "key: expected a passphrase, got 1"],
  ])("explains %j", (options, message) => {
    expect(errorOf(() => resolve(options)).message).toBe(`filters[0].${message}`);
  });

  it("suggests a key even behind a transform", () => {
    const piped = z.pipe(fields, z.transform(Object.freeze));
    expect(errorOf(() => resolve({ levle: 2 }, piped)).message).toContain("did you mean level?");
  });
});

describe("the words of a schema's error", () => {
  const refusal = (options, amount) => {
    const child = registry.child().registerFilter({ ...add, options });
    return errorOf(() => resolveChain([{ id: "add", amount }, { id: "runs" }], child)).message;
  };

  it("are ours, whatever the host program has told zod", ({ onTestFinished }) => {
    classic.config({ customError: () => "Please check this field" });
    onTestFinished(() => classic.config({ customError: undefined }));
    expect(refusal(classic.object({ amount: classic.int().max(3) }), 9)).toBe(
      "filters[0].amount: expected at most 3, got 9",
    );
  });

  it("are the schema's where it has its own", () => {
    const odd = mini.object({ amount: mini.int().check(mini.refine((n) => n % 2, "Invalid input: it must be odd")) });
    expect(refusal(odd, 2)).toBe("filters[0].amount: Invalid input: it must be odd, got 2");
  });
});
